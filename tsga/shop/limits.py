"""The largest shop that tsga takes. The limit on total time is in ticks.py."""

MAX_OPERATIONS = 2_000_000  # over all routes
MAX_OPTIONS = 10_000_000  # (machine, duration) pairs over all operations
