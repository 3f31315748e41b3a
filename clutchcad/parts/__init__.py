"""Building blocks for any product line, as shape recipes: shaft ends, keyed bores, flanges, feet. No CAD kernel."""
