"""Figures from DIN, ISO and IEC standards, in millimetres. No CAD kernel."""
