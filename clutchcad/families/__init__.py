"""One folder for each product line, with its tables, its series and its geometry. No CAD kernel."""
