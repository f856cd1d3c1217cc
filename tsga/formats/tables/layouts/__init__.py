"""The ways in which people lay out routings, a file each."""
