"""`springline serve`."""

import os
from argparse import ArgumentParser, Namespace
from urllib.parse import urlsplit

from dashboard.commands.common import add_set, read_case
from engine.common.errors import InputError, shown
from engine.design.case import DEFAULT_EXAMPLE

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    setting = os.environ.get
    parser.add_argument(
        "case",
        nargs="?",
        default=DEFAULT_EXAMPLE,
        metavar="CASE",
        help="shown to visitors who bring no link",
    )
    add_set(parser, "columns.spacing=2.5")
    parser.add_argument("--port", default=setting("PORT") or "5006", help="default: $PORT or 5006")
    parser.add_argument("--address", default="127.0.0.1", help="to listen on; default: 127.0.0.1")
    parser.add_argument(
        "--host",
        default=setting("SPRINGLINE_HOST", ""),
        help="public host names, separated by commas; default: $SPRINGLINE_HOST",
    )
    parser.add_argument(
        "--prefix",
        default=setting("SPRINGLINE_PREFIX", ""),
        help="a path that the proxy leaves on requests; default: $SPRINGLINE_PREFIX",
    )
    parser.epilog = "Set $SPRINGLINE_PASSWORD to ask visitors for a shared password."


def run(arguments: Namespace) -> int:
    port = arguments.port
    if not (port.isascii() and port.isdecimal() and len(port) <= 5 and int(port) <= 65535):
        raise InputError.at("--port", f"{shown(port)} is not a port; allowed: 0 to 65535")
    hosts = [form for name in arguments.host.split(",") if name.strip() for form in _origins(name)]
    default = read_case(arguments).design
    from dashboard.server.serve import Hosting, serve

    password = os.environ.get("SPRINGLINE_PASSWORD", "")
    serve(
        Hosting(arguments.address, int(port), hosts, arguments.prefix.strip("/"), password), default
    )
    return 0


def _origins(name: str) -> list[str]:
    """A host, written bare or as an address, with the ports on which browsers reach it."""
    try:
        parts = urlsplit(name.strip() if "//" in name else f"//{name.strip()}")
        ports = [parts.port] if parts.port else [80, 443]
    except ValueError:
        raise InputError.at("--host", f"{shown(name)} is not a host name") from None
    return [f"{parts.hostname}:{port}" for port in ports]
