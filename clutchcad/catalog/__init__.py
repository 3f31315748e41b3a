"""What the makers print: type codes, variants, dimensions and ratings; and order lines. No CAD kernel."""
