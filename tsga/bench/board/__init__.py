"""How quickly the planning board answers."""
