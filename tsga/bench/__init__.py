"""Side-by-side runs of tsga and its peer."""
