"""Lower bounds that hold over every choice of routes and machines."""
