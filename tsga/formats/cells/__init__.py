"""What one cell holds: a name, a duration or a date."""
