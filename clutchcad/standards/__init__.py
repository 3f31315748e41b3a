"""Dimensions from DIN, ISO and IEC standards, in millimetres. This package does not load the CAD kernel."""
