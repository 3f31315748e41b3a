"""Building blocks that families share. They describe shapes as plain data; only `kernel` turns those into solids."""
