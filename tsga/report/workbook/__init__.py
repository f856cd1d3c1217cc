"""schedule.xlsx."""
