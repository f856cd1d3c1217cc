"""A board in a process of its own, used through its routes."""

import base64
import http.client
import json
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

from tsga.errors import RunError

PATIENCE_SECONDS = 600
POLL_SECONDS = 0.05


class Refused(RunError):
    def __init__(self, status: int, problems: list[str]) -> None:
        super().__init__("\n".join(problems))
        self.status = status


class BoardClient:
    def __init__(self, folder: Path, *options: str, **process_options: Any) -> None:
        command = [sys.executable, "-m", "tsga", "board", str(folder), "--no-browser", *options]
        self.folder = folder
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **process_options)
        assert self.process.stdout
        self.address = self.process.stdout.readline().strip()
        if not self.address:
            raise RunError(f"The board ended with status {self.process.wait()}.")
        parts = urlsplit(self.address)
        self.host, (self.token,) = parts.netloc, parse_qs(parts.query)["token"]

    def close(self) -> None:
        self.process.terminate()
        self.process.communicate()

    def exchange(
        self, path: str, body: object = None, headers: Mapping[str, str] | None = None
    ) -> tuple[http.client.HTTPResponse, bytes]:
        """With a body it is a POST. The headers replace the token's."""
        sent = {"authorization": f"Bearer {self.token}"} if headers is None else dict(headers)
        content = None if body is None else json.dumps(body).encode()
        connection = http.client.HTTPConnection(self.host, timeout=PATIENCE_SECONDS)
        try:
            connection.request(
                "POST" if content else "GET", path, content, {"content-type": "application/json"} | sent
            )
            response = connection.getresponse()
            return response, response.read()
        finally:
            connection.close()

    def call(self, route: str, body: object = None) -> Any:
        response, content = self.exchange(f"/api/{route}", body)
        if response.status >= 400:
            raise Refused(response.status, json.loads(content)["problems"])
        return json.loads(content) if "json" in response.getheader("content-type", "") else content

    def edit(self, type: str, scenario: str = "main", **fields: object) -> Any:
        revision = self.call("board")["revision"]
        return self.call(
            "edits", {"revision": revision, "scenario": scenario, "edit": {"type": type, **fields}}
        )

    def upload(self, source: Path) -> str:
        """A file, or a folder's files."""
        paths = sorted(source.iterdir()) if source.is_dir() else [source]
        files = {
            path.name: base64.b64encode(path.read_bytes()).decode() for path in paths if path.suffix != ".md"
        }
        return self.call("uploads", {"files": files})["upload"]

    def wait_until(self, holds: Callable[[Any], object]) -> Any:
        """Gives the board, once that is true of it."""
        give_up = time.monotonic() + PATIENCE_SECONDS
        while not holds(board := self.call("board")):
            if time.monotonic() > give_up:
                raise RunError("The board did not get there.")
            time.sleep(POLL_SECONDS)
        return board

    def plan(self, seconds: float, **options: object) -> Any:
        """Gives the plan, once its search has ended."""
        self.call("plans", {"seconds": seconds, **options})
        return self.wait_until(lambda board: not board["search"])["last_plan"]
