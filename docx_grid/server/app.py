"""The web application, and the checks that every request must pass."""

import secrets
from pathlib import Path

import msgspec
from starlette.applications import Starlette
from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from docx_grid.failures import message_for
from docx_grid.server.calls import Answers, BadCallError, Call

MOST_BYTES = 4 << 20  # in a request; a pasted block is the largest
_PAGE = Path(__file__).with_name("page")
# Not from `mimetypes`, which on Windows follows the registry, and may call a module plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def application(answers: Answers, token: str, port: int) -> ASGIApp:
    """Return the web application that serves the editor's page and answers its calls.

    All of it lies under /TOKEN/, so that the page's relative addresses carry the token.
    """
    files = {path.name: path for path in _PAGE.iterdir() if path.suffix in _TYPES}

    async def page(request: Request) -> Response:
        if (path := files.get(request.path_params.get("name", "index.html"))) is None:
            return PlainTextResponse("There is no such file.", 404)
        return Response(path.read_bytes(), media_type=_TYPES[path.suffix])

    async def call(request: Request) -> Response:
        body = bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > MOST_BYTES:
                text = f"it is too much at once: over {MOST_BYTES >> 20} MB. Paste it in parts."
                return PlainTextResponse(text, 413)
        # Nothing is awaited from here on, so calls never overlap and the session needs no lock.
        try:
            reply = answers.reply(msgspec.json.decode(body, type=Call))
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError, BadCallError) as error:
            return PlainTextResponse(f"the request is malformed: {error}", 400)
        return Response(msgspec.json.encode(reply), media_type="application/json")

    def fault(request: Request, error: Exception) -> Response:
        return PlainTextResponse(message_for(error), 500)

    routes = [
        Route(f"/{token}/", page),
        Route(f"/{token}/call", call, methods=["POST"]),
        Route(f"/{token}/{{name}}", page),
    ]
    return _Guard(Starlette(routes=routes, exception_handlers={Exception: fault}), token, port)


class _Guard:
    """Refuses requests with a wrong token, Host or Origin, and adds the security headers.

    The Host keeps out a site that rebinds its name to this address; the Origin, any other.
    """

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        text = "Open the address that docx-grid edit printed."
        app = self._app if self._admits(scope) else PlainTextResponse(text, 403)
        await app(scope, receive, with_headers)

    def _admits(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host, origin = headers.get("host"), headers.get("origin")
        given = scope["path"].removeprefix("/").partition("/")[0].encode(errors="replace")
        is_reading = origin is None and scope["method"] in ("GET", "HEAD")
        is_ours = host in self._hosts and (is_reading or origin == f"http://{host}")
        return secrets.compare_digest(given, self._token) and is_ours
