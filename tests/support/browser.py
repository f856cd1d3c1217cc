"""A real browser, which can reach nothing but this machine."""

import pytest
from playwright.sync_api import sync_playwright

from tsga.bench.board.browser import BROWSERS, OFF_THE_NETWORK, browser_path


@pytest.fixture(scope="module")
def browser():
    path = browser_path()
    if path is None:
        pytest.skip(f"the page is tested in a browser, and none of {', '.join(BROWSERS)} is on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFF_THE_NETWORK)
