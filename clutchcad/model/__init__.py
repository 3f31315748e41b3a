"""The data model: an order, the series that offers it, and the model that is built from it. No CAD kernel."""
