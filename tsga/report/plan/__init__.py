"""A schedule as a planner thinks of it. The page, the workbook and `tsga compare` all draw on this."""
