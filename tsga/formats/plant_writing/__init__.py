"""A plant to tables that a planner would recognise, and those to a workbook or to CSV files."""
