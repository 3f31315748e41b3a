"""The `clutchcad serve` command. Only this one imports the web server."""

import os
import threading
from contextlib import suppress
from typing import Annotated

import typer

from clutchcad.cli.arguments import Catalogs, option
from clutchcad.cli.output import tell
from clutchcad.core import InputError

_MOST_WORKERS = 4


def run(
    host: Annotated[str, option("ADDRESS", "Where to listen. 0.0.0.0 lets the whole network in.")] = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(metavar="N", min=0, max=65535, help="Default: 8460, or the next free one.")
    ] = None,
    names: Annotated[list[str] | None, option("NAME", "Another host name that leads here.", "--name")] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=64, help="The workers for parts. Default: 2 to 4, by cores.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the page.")] = False,
    catalog: Catalogs = None,
) -> None:
    """Run the configurator: find, view and download parts, build libraries and check assemblies in a browser."""
    try:
        from clutchcad.web.server import listen, server_for

        listener = listen(host, port, names or ())
        server = server_for(listener, jobs or min(max(os.cpu_count() or 1, 2), _MOST_WORKERS))
    except ImportError as error:
        raise InputError(
            f"serve needs the extra `web` ({error}). In a clone, run bin/clutchcad serve; otherwise install clutchcad "
            'again with [web] after the name of its wheel or folder, as in: pip install ".[web]"'
        ) from None
    print(f"clutchcad is at {listener.url}", flush=True)
    if listener.public:
        tell("Warning: Anyone who can reach this address can use it. There is no login, and nothing is encrypted.")
    tell("Press Ctrl+C to stop it.")
    if not no_browser:
        import webbrowser

        threading.Thread(target=webbrowser.open, args=[listener.url], daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.run([listener.socket])
