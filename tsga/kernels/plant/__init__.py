"""Timing and local search for every rule and objective of a plant."""
