"""Users' catalogue files. `reading` gives a file's rows as text, `sizes` validates them, and `series` offers each."""

VERSION = 1
"""The version of the file format. Every later release must read the files of every earlier one."""
ASSUMED = "assumed"
"""The word after a value that marks it as a guess."""
SIDES = "terminal_box"
"""The name of the value that lists where a terminal box can sit."""
