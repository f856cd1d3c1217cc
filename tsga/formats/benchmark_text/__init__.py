"""The research literature's files of bare numbers: OR-Library, Taillard and .fjs."""
