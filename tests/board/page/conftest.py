import pytest

from tests.support.board_page import BoardPage
from tests.support.browser import browser  # noqa: F401


@pytest.fixture
def open_page(browser):  # noqa: F811
    """A script's error, a dialog, a broken policy or a request elsewhere fails the test."""
    contexts, troubles = [], []

    def note(message):
        if (
            message.type == "error" and "Failed to load resource" not in message.text
        ):  # as a refusal is logged
            troubles.append(message.text)

    def open_page(client, width=1360, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 1000}, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(90_000)
        page.clock.set_fixed_time("2026-06-01")  # during a plan's own days, a morning begins at this minute
        page.on("pageerror", lambda error: troubles.append(error.message))
        page.on("console", note)
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda sent: troubles.append(sent.url) if client.host not in sent.url else None)
        page.on("response", lambda answer: troubles.append(answer.url) if answer.status >= 500 else None)
        page.goto(client.address)
        page.wait_for_selector("#status:not(:empty)")
        return BoardPage(page, client)

    yield open_page
    for context in contexts:
        context.close()
    assert [trouble for trouble in troubles if not trouble.startswith("data:")] == []
