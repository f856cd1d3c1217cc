"""What a board keeps in its folder."""
