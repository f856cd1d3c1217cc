"""The exact solver's part in `fast`: attempts at a proof, between the search's own tasks."""
