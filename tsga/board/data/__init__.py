"""A plant's tables: into the board, to a shop, and out again."""
