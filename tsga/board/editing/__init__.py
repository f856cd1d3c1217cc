"""What a planner can change."""
