"""Lets through only requests that are meant for this board, from its own page or a program with its token."""

import secrets

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from tsga.board.importing.uploads import MOST_BYTES

HOST = "127.0.0.1"
MOST_BODY_BYTES = MOST_BYTES * 4 // 3 + 1_000_000  # files come in base64
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
HEADERS = {
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
}


def refusal(status: int, *problems: str) -> Response:
    return JSONResponse({"problems": problems}, status)


def cookie_name(port: int) -> str:
    """A browser shares a host's cookies among its ports."""
    return f"tsga-board-{port}"


class Guard:
    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token, self._cookie = app, token.encode(), cookie_name(port)
        self._hosts = {f"{host}:{port}".removesuffix(":80") for host in (HOST, "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        refused = self._refusal(Request(scope)) if scope["type"] == "http" else None
        await (refused or self._app)(scope, receive, send_guarded)

    def _refusal(self, request: Request) -> Response | None:
        headers, host = request.headers, request.headers.get("host")
        if host not in self._hosts:
            return refusal(403, "The board answers only to its own address.")
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return refusal(403, "The board answers only its own page.")
        if not (request.scope["path"].startswith("/static/") or self._has_token(request)):
            return refusal(401, "Open the address that `tsga board` printed. It has the token.")
        if "transfer-encoding" in headers:
            return refusal(411, "A request must state its length.")
        if int(headers.get("content-length", 0)) > MOST_BODY_BYTES:
            return refusal(413, f"An upload may hold at most {MOST_BYTES:,} bytes.")
        return None

    def _has_token(self, request: Request) -> bool:
        scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
        given = [bearer if scheme.lower() == "bearer" else "", request.cookies.get(self._cookie, "")]
        if request.scope["path"] == "/":
            given.append(request.query_params.get("token", ""))
        return any(secrets.compare_digest(token.encode(errors="replace"), self._token) for token in given)
