"""Routes and machines chosen by their loads."""
