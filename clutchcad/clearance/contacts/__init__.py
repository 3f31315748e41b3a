"""Finds the intended contacts at a part's interfaces, and checks their shafts, holes and spigots."""
