"""A Lagrangian relaxation: orders buy machine time, and its price rises where too many want it."""
