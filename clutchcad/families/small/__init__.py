"""The small series of magneta and Kendrion: 14.100 clutches, 14.110 brakes and 14.200 combinations."""

WEAR_LIMIT = 2.5
"""Both editions ask for the air gap to be reset once it has grown to this many times its rated size."""
