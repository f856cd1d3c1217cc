"""Open a board, and serve it on loopback until Ctrl-C."""

import secrets
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path

import uvicorn

from tsga.board.board import Board
from tsga.board.data.problems import listen_for_warnings
from tsga.board.store.folder import opened
from tsga.board.web.app import new_app
from tsga.board.web.guard import HOST
from tsga.board.web.page import Page
from tsga.errors import InputError
from tsga.runtime.ray.address import split_address

CLOSING_SECONDS = 3


def serve(folder: Path, port: int, address: str | None, *, opens_browser: bool) -> None:
    if address not in (None, "auto", "local"):
        split_address(address)
    page, token = Page.assembled(), secrets.token_urlsafe(32)
    with opened(folder) as store, _listening(port) as listener, suppress(KeyboardInterrupt):
        port = listener.getsockname()[1]
        print(url := f"http://{HOST}:{port}/?token={token}", flush=True)
        print(f"The board in {folder} is open at this address. Ctrl-C closes it.", file=sys.stderr)
        listen_for_warnings()
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # uvicorn raises it again when it is done
        board = Board(store, address, page.chart_format)
        with closing(board.searches):
            if opens_browser:
                threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
            config = uvicorn.Config(
                new_app(board, page, token, port),
                log_level="warning",
                proxy_headers=False,
                server_header=False,
                ws="none",
                timeout_graceful_shutdown=CLOSING_SECONDS,
            )
            uvicorn.Server(config).run([listener])


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise InputError(
            f"--port {port}: cannot be used: {error.strerror}. Leave it out to get a free one."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms for its body
    return listener
