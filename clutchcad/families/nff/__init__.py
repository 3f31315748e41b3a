"""Bonfiglioli's NFF clutch-brake units."""
