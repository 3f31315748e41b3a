"""Refuses requests that another site makes through a user's browser, or that exceed the limit on waiting ones."""

import ipaddress
import re
from collections.abc import Collection

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from clutchcad.core import quoted
from clutchcad.web.limits import MOST_REQUESTS, Refusal, busy

_HOST = re.compile(r"(?:\[(?P<v6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+?)\.?)(?::[0-9]{1,5})?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob:; base-uri 'none'; frame-ancestors 'none'; "
    "object-src 'none'; form-action 'self'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def refused(error: Exception) -> JSONResponse:
    """Return the answer for an error, whose message is that of the command line."""
    status = error.status if isinstance(error, Refusal) else 400
    message = str(error).encode(errors="replace").decode()
    return JSONResponse({"error": message}, status, {"Retry-After": "5"} if status == 429 else None)


class Guard:
    """`names` are the host names that lead here. Unless the server is `public`, an address must be a loopback one.

    A foreign site can make its own name lead to this machine, but it cannot serve a page from one of our addresses.
    """

    def __init__(self, app: ASGIApp, names: Collection[str], *, public: bool) -> None:
        self._app, self._names, self._public = app, {"localhost", *(each.lower() for each in names)}, public
        self._under_way = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] != "http":
            await self._app(scope, receive, send)
        elif refusal := self._refusal(Headers(scope=scope), scope["path"].startswith("/api/")):
            await refused(refusal)(scope, receive, with_headers)
        else:
            self._under_way += 1
            try:
                await self._app(scope, receive, with_headers)
            finally:
                self._under_way -= 1

    def _refusal(self, headers: Headers, is_api: bool) -> Refusal | None:
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        if not self._leads_here(host):
            return Refusal(403, f"this server does not go by the name {quoted(host)}; start it with --name to add one")
        if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
            return Refusal(403, f"a page from {quoted(origin)} may not use this server; open the server's own page")
        foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if foreign and is_api and headers.get("sec-fetch-dest") != "document":  # A link is fine; a hidden load is not.
            return Refusal(403, "another site may not use this server; open the server's own page")
        return busy(f"{MOST_REQUESTS} requests waiting") if is_api and self._under_way >= MOST_REQUESTS else None

    def _leads_here(self, host: str) -> bool:
        if not (found := _HOST.fullmatch(host)):
            return False
        try:
            return ipaddress.ip_address(found["v6"] or found["name"]).is_loopback or self._public
        except ValueError:
            return found["name"] in self._names
