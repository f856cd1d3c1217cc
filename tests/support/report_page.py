"""Use report.html as a person would: by pointing, and by what is on the screen."""

AXIS_HEIGHT = 24
DATE_AXIS_HEIGHT = 44
RIGHT_MARGIN = 14

# Where the chart's time axis begins: the first grid line, in the margin above the first row's bars.
PLOT_LEFT = """(top) => {
    const row = document.querySelector("#chart").getContext("2d").getImageData(0, top, 400, 1).data;
    return row.findIndex((value, index) => value !== row[index % 4]) >> 2;
}"""
PIXEL = """([x, y]) => [...document.querySelector("#chart").getContext("2d").getImageData(x, y, 1, 1).data]"""


class ReportPage:
    def __init__(self, page, schedule):
        self.page = page
        self.schedule = schedule

    def settle(self):
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def text(self, selector):
        self.settle()
        return " ".join(self.page.inner_text(selector).split())

    def texts(self, selector):
        return [" ".join(text.split()) for text in self.page.locator(selector).all_inner_texts()]

    def spot(self, row, rows, share, axis_height=AXIS_HEIGHT):
        """On the canvas, in the middle of a row, this share of the way along the unzoomed time axis."""
        self.settle()
        left = self.page.evaluate(PLOT_LEFT, axis_height + 1)
        box = self.page.locator("#all-rows").bounding_box()
        x = left + share * (box["width"] - RIGHT_MARGIN - left)
        return {"x": x, "y": axis_height + (row + 0.5) * (box["height"] - axis_height) / rows}

    def hover(self, spot):
        """The tooltip's text, or None."""
        self.page.hover("#chart", position=spot)
        return self.text("#tooltip") if self.page.is_visible("#tooltip") else None

    def colour(self, spot, above=0):
        self.settle()
        return tuple(self.page.evaluate(PIXEL, [spot["x"], spot["y"] - above])[:3])
