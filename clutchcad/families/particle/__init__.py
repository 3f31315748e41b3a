"""magneta's magnetic particle clutches and brakes, and their controller."""
