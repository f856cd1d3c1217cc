"""JSON that other programs write, as grids."""
