"""Why an order is late, and what to do about it."""
