"""Pick routes and order machines in a job shop, for the shortest makespan."""
