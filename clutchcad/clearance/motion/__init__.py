"""Infers which bodies rotate, about which axis, and together with which others."""
