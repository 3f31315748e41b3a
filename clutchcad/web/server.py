"""Opens the port, and runs the application until it is interrupted."""

import errno
import ipaddress
import socket
from collections.abc import Sequence
from typing import NamedTuple

import uvicorn

from clutchcad.core import InputError, quoted
from clutchcad.web.app import create_app

_PORTS = range(8460, 8480)
"""Unless the user names a port, the first free one of these is taken."""


class Listener(NamedTuple):
    socket: socket.socket
    public: bool
    """Whether other machines can reach it."""
    names: tuple[str, ...]
    """The host names that lead to it, of which the first is for its address."""

    @property
    def url(self) -> str:
        name = f"[{self.names[0]}]" if ":" in self.names[0] else self.names[0]
        return f"http://{name}:{self.socket.getsockname()[1]}/"


def listen(host: str, port: int | None, names: Sequence[str]) -> Listener:
    """Open a port. A browser that connects before the server runs is kept waiting, and not refused."""
    family = socket.AF_INET6 if ":" in (host := host.strip("[]")) else socket.AF_INET
    if not host.strip():
        raise InputError("--host needs an address, such as 0.0.0.0 for all of this machine's")
    for each in _PORTS if port is None else [port]:
        try:
            opened = socket.create_server((host, each), family=family, backlog=512)
        except (OSError, ValueError, TypeError) as error:
            taken = getattr(error, "errno", 0) in (errno.EADDRINUSE, errno.EACCES)
            if not taken:
                raise InputError(f"cannot listen on {quoted(host)}; give one of this machine's addresses") from None
        else:
            address = ipaddress.ip_address(opened.getsockname()[0])
            machine = () if address.is_loopback else (name := socket.gethostname(), f"{name}.local", socket.getfqdn())
            known = (*[host] * (not address.is_unspecified), *names, *machine)
            return Listener(opened, not address.is_loopback, known)
    raise InputError(f"port {port or _PORTS[0]} is in use or not permitted; choose another with --port")


def server_for(listener: Listener, workers: int) -> uvicorn.Server:
    app = create_app(workers, listener.names, public=listener.public)
    return uvicorn.Server(
        uvicorn.Config(
            app,
            http="h11",
            ws="none",
            lifespan="on",
            log_level="warning",
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
    )
