"""`fit`: compares a part's interfaces with a shaft, an IEC motor or another part, without the CAD kernel."""
