"""Put the page's markup, styles, scripts and data together as one file."""

import base64
import hashlib
import html
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template
from typing import Any

ASSETS = Path(__file__).with_name("assets")
STYLES = ("page", "gantt", "panels", "orders", "work_lists", "print")
# They share one scope, and as it loads each uses only those before it.
SCRIPTS = {
    "common": ("dom", "format", "embedded", "plan", "times"),
    "gantt": (
        *("fold", "view", "axis", "bars", "marks", "downtime", "paint"),
        *("printing", "tooltip", "gestures", "gantt"),
    ),
    "panels": (
        *("left_out", "summary", "changes", "answer", "orders", "load"),
        *("work_lists", "machines", "staffing", "routes", "history"),
    ),
    ".": ("main",),
}


def page_html(data: dict[str, Any]) -> bytes:
    sheet, script = style(), scripts(SCRIPTS)
    page = Template(asset("page.html")).substitute(
        sections(),
        title=html.escape(data["name"]),
        # The browser itself then refuses any request, and any script but this one.
        policy=f"default-src 'none'; img-src data:; style-src {_digest(sheet)}; script-src {_digest(script)}",
        style=sheet,
        script=script,
        # With no "<" in it, no name can end the element that holds it.
        data=json.dumps(data, separators=(",", ":"), check_circular=False).replace("<", "\\u003c"),
    )
    return page.encode(errors="replace")  # a file's name need not be valid Unicode


def sections() -> dict[str, str]:
    """The markup that the board shows too, by name."""
    return {path.stem: asset(f"sections/{path.name}") for path in (ASSETS / "sections").glob("*.html")}


def style(names: Sequence[str] = STYLES, assets: Path = ASSETS) -> str:
    return "\n".join(asset(f"styles/{name}.css", assets) for name in names)


def scripts(names: Mapping[str, Sequence[str]], assets: Path = ASSETS) -> str:
    """By folder."""
    return "".join(asset(f"{folder}/{name}.js", assets) for folder, its in names.items() for name in its)


def asset(name: str, assets: Path = ASSETS) -> str:
    return (assets / name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
