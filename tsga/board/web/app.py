"""The page, the routes and their errors, behind the guard."""

from collections.abc import Callable
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse
from pydantic import BaseModel
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

import tsga
from tsga.board.board import Board
from tsga.board.errors import Conflict, NotFound
from tsga.board.web.guard import Guard, cookie_name, refusal
from tsga.board.web.page import Page
from tsga.board.web.routes import board_routes, plan_routes, scenario_routes
from tsga.errors import InputError, RunError

DESCRIPTION = "Every route needs the token of the board's address, as `Authorization: Bearer TOKEN`."


class Refusal(BaseModel):
    problems: list[str]


_REFUSALS: dict[type[Exception], Callable[[Any], Response]] = {
    InputError: lambda error: refusal(422, *error.problems),
    RequestValidationError: lambda error: refusal(422, *map(_fault_text, error.errors())),
    Conflict: lambda error: refusal(409, str(error)),
    NotFound: lambda error: refusal(404, str(error)),
    HTTPException: lambda error: refusal(error.status_code, error.detail),
    RunError: lambda error: refusal(500, str(error)),
    Exception: lambda error: refusal(500, f"The board could not do that: {error!r}"),
}


def new_app(board: Board, page: Page, token: str, port: int) -> ASGIApp:
    app = FastAPI(
        title="tsga board",
        version=tsga.__version__,
        description=DESCRIPTION,
        openapi_url="/api/openapi.json",
        # Variables that were set for another program could otherwise send requests' details off this machine.
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        docs_url=None,
        redoc_url=None,
        responses={"4XX": {"model": Refusal, "description": "Refused, with each cause."}},
        generate_unique_id_function=lambda route: route.name,
    )
    for routes in (board_routes, scenario_routes, plan_routes):
        app.include_router(routes(board))
    for kind, refuse in _REFUSALS.items():
        app.add_exception_handler(kind, _handler(refuse))

    @app.get("/", include_in_schema=False)
    async def markup() -> Response:
        response = HTMLResponse(page.markup)
        response.set_cookie(cookie_name(port), token, httponly=True, samesite="strict")
        return response

    @app.get("/static/board.js", include_in_schema=False)
    async def script() -> Response:
        return Response(page.script, media_type="text/javascript")

    @app.get("/static/board.css", include_in_schema=False)
    async def style() -> Response:
        return Response(page.style, media_type="text/css")

    return Guard(app, token, port)


def _handler(refuse: Callable[[Any], Response]) -> Callable[[Request, Exception], Response]:
    return lambda _, error: refuse(error)


def _fault_text(fault: dict[str, Any]) -> str:
    return f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}".encode(errors="replace").decode()
