"""The planning board: its store, its routes and its page."""
