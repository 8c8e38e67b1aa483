"""The `spright` command. With no subcommand it starts the app."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from spright.commands import experiment, homework, publish, record, serve, transform
from spright.engine.checks import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(
        prog="spright",
        description="The sparse Walsh-Hadamard transform. With no command, starts the app.",
    )
    serve.configure(parser)
    commands = parser.add_subparsers(title="commands", metavar="[COMMAND]")
    record.register(commands)
    publish.register(commands)
    homework.register(commands)
    transform.register(commands)
    experiment.register(commands)
    options = parser.parse_args(arguments)
    try:
        return int(options.run(options) or 0)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough; Python must not try to flush again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (InputError, OSError) as error:
        print(f"spright: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
