"""A plant's other tables: orders, machines, shifts, downtime, changeovers, progress and plan."""
