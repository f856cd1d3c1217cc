"""A plant with operators, tools, ovens or transfers. Its schedule is one line of steps, timed in turn."""
