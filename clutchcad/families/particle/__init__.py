"""Magnetic particle units: `hollow` for 14.502 and 14.512, `stator_clutch` for 14.501."""
