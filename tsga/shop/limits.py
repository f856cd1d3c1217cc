"""The largest shop that tsga takes. The limit on total time is in ticks.py."""

MAX_OPERATIONS = 2_000_000  # over all routes
MAX_OPTIONS = 10_000_000  # (machine, duration) pairs over all operations

MAX_YEARS = 20  # from a dated plan's start to any release, downtime or now, and for one route's work
MAX_DOWNTIME_ROWS = 100_000
MAX_FAMILIES = 2_000  # on the machines that have changeovers; the search keeps a matrix of them
MAX_CHANGEOVER_CELLS = 20_000_000  # over those matrices, one for each distinct set of rows
MAX_LIKE_MACHINES = 1_000  # in one `count`
MAX_WEIGHT = 1_000_000
