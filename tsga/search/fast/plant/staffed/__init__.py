"""What differs in the search of a plant with operators, tools, ovens or transfers."""
