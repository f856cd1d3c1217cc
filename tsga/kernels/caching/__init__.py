"""Keeping compiled kernels from run to run."""
