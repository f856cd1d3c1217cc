"""The paper's GA."""
