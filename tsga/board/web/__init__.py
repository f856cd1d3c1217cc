"""The routes, their guard and the page."""
