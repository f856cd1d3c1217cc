"""The board's page, timed in a browser."""

import time
from importlib.util import find_spec

from tsga.bench.board.browser import OFF_THE_NETWORK, browser_path

OPENINGS = 3
# Down the rows and along the time axis, a little in each frame.
_SCROLLING = """async () => {
    const [canvas, scroller] = ["#chart", "#scroller"].map((selector) => document.querySelector(selector));
    const times = [];
    for (let frame = 0; frame <= 120; frame++) {
        scroller.scrollTop += 12;
        canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: 6, cancelable: true }));
        times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, at) => (time - times[at]) / 1000);
}"""


def page_times(address: str) -> tuple[list[float], list[float]]:
    """Seconds until the chart is drawn, and between frames. Both are empty without a browser."""
    path = browser_path()
    if path is None or find_spec("playwright") is None:
        return [], []
    from playwright.sync_api import sync_playwright

    openings = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=OFF_THE_NETWORK)
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        for _ in range(OPENINGS):
            page.goto("about:blank")
            began = time.perf_counter()
            page.goto(address)
            page.wait_for_selector("#range:not(:empty)", state="attached")
            openings.append(time.perf_counter() - began)
            page.wait_for_load_state("networkidle")
        return openings, page.evaluate(_SCROLLING)
