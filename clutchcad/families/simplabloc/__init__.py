"""Lenze's Simplabloc: clutch-brake units, alone, with motors and with gearboxes, and their elements without housing."""
