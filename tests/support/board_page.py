"""Use the board's page as a planner would."""

import re

from playwright.sync_api import expect

from tests.support.report_page import DATE_AXIS_HEIGHT

expect.set_options(timeout=90_000)


class BoardPage:
    def __init__(self, page, client):
        self.page, self.client = page, client

    def press(self, name, within="body"):
        self.page.locator(within).get_by_role("button", name=name).first.click()

    def go_to(self, screen):
        self.page.get_by_role("link", name=screen, exact=True).click()

    def expect(self, selector, text):
        expect(self.page.locator(selector).first).to_contain_text(text, use_inner_text=True)

    def fill(self, within, **values):
        for name, value in values.items():
            field = self.page.locator(f"{within} [name={name.removesuffix('_')}]")
            is_menu = field.evaluate("(field) => field.tagName") == "SELECT"
            field.select_option(value) if is_menu else field.fill(value)

    def drop_files(self, *paths):
        self.page.set_input_files("#files", paths)
        expect(self.page.locator("#import-screen")).to_be_visible()

    def planned(self, begin=None, stop=False):
        """Presses Plan, or does `begin`, and waits until the plan that it ends with is on show."""
        number, parts = len(self.client.call("plans")) + 1, self.page.locator("#plan-parts")
        begin() if begin else self.page.click("#go")
        if stop:
            expect(parts).to_have_attribute("data-plan", re.compile(rf"^{number}\b"))
            self.page.evaluate("{ const go = document.querySelector('#go'); go.title && go.click(); }")
        expect(parts).to_have_attribute("data-plan", str(number))
        return number

    def spot_of(self, job, operation):
        """In the window, on that step's bar. It is found as a hand would find it: by the card."""
        self.page.fill("#find-job", job)
        self.page.locator("#chart").scroll_into_view_if_needed()
        spot = self.page.evaluate(_FIND_BAR, [job, operation, DATE_AXIS_HEIGHT])
        assert spot, f"no bar of {job} step {operation} is in view"
        return spot

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def cell(self, row, column):
        """The row counts from 1."""
        expect(self.page.locator("#grid thead")).to_contain_text(column)
        at = self.page.locator("#grid thead th").all_inner_texts().index(column) - 1
        return self.page.locator(f"#grid tr[aria-rowindex='{row + 1}'] td").nth(at)

    def open_table(self, title):
        self.go_to("Data")
        self.press(re.compile(f"^{title}"), "#table-tabs")
        expect(self.page.locator("#grid")).to_have_attribute("aria-label", title)

    def paste(self, text):
        self.page.evaluate(_PASTE, text)


_FIND_BAR = """async ([job, operation, axis]) => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const [canvas, card] = ["#chart", "#tooltip"].map((selector) => document.querySelector(selector));
    const box = canvas.getBoundingClientRect();
    const isOn = (x, y) => {
        const where = { clientX: box.left + x, clientY: box.top + y };
        canvas.dispatchEvent(new PointerEvent("pointermove", where));
        const text = card.hidden ? "" : card.textContent;
        return text.startsWith(job) && text.includes(`Operation${operation}Step`);
    };
    for (let y = axis + 17; y < box.height; y += 34) {
        const hits = Array.from({ length: box.width / 4 }, (_, at) => 4 * at).filter((x) => isOn(x, y));
        if (hits.length) return [box.left + hits[hits.length >> 1], box.top + y];
    }
}"""
_PASTE = """(text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""
