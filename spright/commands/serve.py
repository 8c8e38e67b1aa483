"""`spright [--port P] [--host H] [--no-browser]`: start the app."""

import argparse
import errno
import socket

from spright.engine.checks import InputError, whole_number
from spright.locations import SITE

DEFAULT_PORT = 8501
_EVERYWHERE = ("0.0.0.0", "::", "")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="default: %(default)s")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help="the address to listen on; 0.0.0.0 serves a class (default: this machine only)",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=serve)


def check_address(host: str, port: int) -> None:
    whole_number("--port", port, 1, 65535)
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is already in use, perhaps by another spright. Stop that program, "
                f"or choose another port: spright --port {port % 65535 + 1}"
            ) from None
        raise InputError(f"Cannot listen on {host}, port {port}: {error}") from None


def serve(options: argparse.Namespace) -> None:
    check_address(options.host, options.port)
    from streamlit.web.cli import main as streamlit

    name = socket.gethostname() if options.host in _EVERYWHERE else options.host
    # Flags outrank any Streamlit configuration in the folder or home of whoever starts this.
    flags = {
        "server.port": options.port,
        "server.address": options.host,
        "server.headless": str(options.no_browser).lower(),
        "server.showEmailPrompt": "false",
        "browser.gatherUsageStats": "false",
        "logger.hideWelcomeMessage": "true",
        # Without a name, Streamlit would ask a public service for this machine's address.
        "browser.serverAddress": name,
    }
    arguments = [f"--{flag}={value}" for flag, value in flags.items()]
    shown = f"[{name}]" if ":" in name else name
    print(f"SPRIGHT is starting at http://{shown}:{options.port} (Ctrl-C stops it).", flush=True)
    streamlit(["run", str(SITE / "app.py"), *arguments], prog_name="spright")
