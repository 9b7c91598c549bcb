"""A cyclone's mesh: an O-grid seen from above, stacked in layers and written as an OpenFOAM polyMesh."""
