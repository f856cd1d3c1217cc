"""Searches, in a process of their own."""
