"""The `cyclonedesk` command. A subcommand is a module of `commands`, imported only when it is chosen."""

import argparse
import atexit
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pkgutil import resolve_name
from typing import NamedTuple

from cyclones.errors import InputError
from cyclones.version import VERSION


class Command(NamedTuple):
    summary: str
    arguments: str  # the function in `commands` that declares them
    set_up: bool = True  # Django, before the module is imported. That creates the data folder


COMMANDS = {
    "serve": Command("Run the web app.", "arguments:add_serve"),
    "calc": Command("Rate or solve each case file.", "arguments:add_calc"),
    "sheet": Command("Write a case's specification sheet as a PDF.", "arguments:add_document"),
    "report": Command("Write a case's calculation report as a PDF.", "arguments:add_document"),
    "dxf": Command("Write a case's flat patterns as a DXF, in millimetres.", "arguments:add_dxf"),
    "step": Command("Write a case's assembly as a STEP file, in millimetres.", "arguments:add_step"),
    "pack": Command("Write a case's whole fabrication pack as a zip.", "arguments:add_document"),
    "compare": Command("Run every model on one case.", "arguments:add_compare"),
    "validate": Command("Set every model against the measurements.", "arguments:add_validate"),
    "psd": Command("Read a particle size file.", "psd:add_arguments", set_up=False),
    "size": Command("Find the best cyclones for a duty.", "study_arguments:add_size"),
    "screen": Command("Show which of the seven ratios matter most.", "study_arguments:add_screen"),
    "optimize": Command(
        "Find the shapes that best trade pressure drop against separation.", "study_arguments:add_optimize"
    ),
    "cfd": Command("Simulate the flow in one stage with OpenFOAM.", "cfd:add_arguments", set_up=False),
    "backup": Command("Copy all stored data to a file.", "backup:add_arguments", set_up=False),
    "restore": Command("Bring all stored data back from a backup.", "arguments:add_restore"),
    "reset-password": Command("Print a link that sets a new password for an account.", "arguments:add_reset_password"),
}
BAD_INPUT, INTERRUPTED, BROKEN_PIPE = 2, 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a subcommand and return its exit code."""
    if argv is None and sys.argv[1:2] != ["serve"]:
        gc.set_threshold(200_000)  # a command spends its time importing, which leaves no garbage
        atexit.register(gc.freeze)  # and the last collection would only delay the exit
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console without µ or 旋 must still get its numbers
    args = _parse(list(sys.argv[1:] if argv is None else argv))
    try:
        code = _run(args)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except Exception as error:
        if (message := _explain(error)) is None:
            raise
        if getattr(args, "json", False):
            print(json.dumps({"error": message}))
        else:
            print(f"cyclonedesk {args.command}: {message}", file=sys.stderr)
        return BAD_INPUT
    return code


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="cyclonedesk",
        description="Size gas cyclones, keep and revise the designs, and export what a workshop needs.",
        epilog="Start with `cyclonedesk serve`. `cyclonedesk COMMAND --help` describes one command.",
    )
    parser.add_argument("--version", action="version", version=f"CycloneDesk {VERSION}")
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND", required=True)
    for name, command in COMMANDS.items():
        subparser = commands.add_parser(name, help=command.summary, description=command.summary)
        if argv[:1] == [name]:
            resolve_name(f"cyclonedesk.commands.{command.arguments}")(subparser)
    return parser.parse_args(argv or ["--help"])


def _run(args: argparse.Namespace) -> int:
    if COMMANDS[args.command].set_up:
        from cyclonedesk.bootstrap import set_up

        set_up()
    return import_module(f"cyclonedesk.commands.{args.command.replace('-', '_')}").run(args)


def _explain(error: Exception) -> str | None:
    """The message for a failure that the user can mend, or None for a fault in the program."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}." if error.filename else str(error)

    from cyclonedesk.bootstrap import explain_failure

    return explain_failure(error)
