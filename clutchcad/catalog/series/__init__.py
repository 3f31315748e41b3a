"""One module for each catalogue: its code grammar, and which table serves which code."""
