"""The search of a large plant: prices decide the large things, and zones the detail."""
