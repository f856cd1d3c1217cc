"""What a planner reads."""
