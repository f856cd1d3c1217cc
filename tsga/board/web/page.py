"""The page's three files, put together from the board's assets and the report's."""

import hashlib
from pathlib import Path
from string import Template
from typing import NamedTuple

from tsga.report.page import html as report

ASSETS = Path(__file__).with_name("assets")
STYLES = ("frame", "plan", "data", "lists", "dark")
REPORT_PANELS = (
    "left_out",
    "summary",
    "changes",
    "answer",
    "orders",
    "load",
    "work_lists",
    "machines",
    "staffing",
)
# These are inside `showPlan`, which runs the report's scripts anew for each plan.
CHART_SCRIPTS = ("steps", "overlay", "dragging", "keys", "showing")
# They share one scope, and as it loads each uses only those before it.
SCRIPTS = {
    "frame": ("server", "forms", "board", "bar"),
    "screens": (
        "plan",
        "clipboard",
        "grid",
        "data",
        "importing",
        "morning",
        "what_ifs",
        "promise",
        "hand_out",
    ),
    ".": ("main",),
}


class Page(NamedTuple):
    markup: str
    style: str
    script: str
    chart_format: str  # it changes whenever the code that makes or draws a chart does

    @classmethod
    def assembled(cls) -> "Page":
        markup = Template(report.asset("board.html", ASSETS)).substitute(report.sections())
        style = f"{report.style()}\n{report.style(STYLES, ASSETS)}"
        drawing = report.scripts(
            {"common": ("plan", "times"), "gantt": report.SCRIPTS["gantt"], "panels": REPORT_PANELS}
        )
        drawing += report.scripts({"chart": CHART_SCRIPTS}, ASSETS)
        script = report.scripts({"common": ("dom", "format")})
        script += (
            f"function showPlan(data, whileShown, host) {{\n{drawing}}}\n{report.scripts(SCRIPTS, ASSETS)}"
        )
        making = b"".join(path.read_bytes() for path in sorted(report.ASSETS.parents[1].rglob("*.py")))
        return cls(markup, style, script, hashlib.sha256(making + drawing.encode()).hexdigest()[:16])
