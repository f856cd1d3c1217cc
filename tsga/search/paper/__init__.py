"""The published method, exactly."""
