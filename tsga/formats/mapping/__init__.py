"""A mapping says how one system's export is to be read. It is data, and names only the input's own tables."""
