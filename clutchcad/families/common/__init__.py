"""Features that several product lines have. Each adds its dimensions and interfaces, and returns its components."""
