"""Bytes to grids: CSV, workbooks, JSON and Arrow."""
