"""From dropped files to the board's tables."""
