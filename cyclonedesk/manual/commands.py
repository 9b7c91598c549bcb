"""The reference of the command, from its parsers."""

from argparse import Action, ArgumentParser
from collections.abc import Iterator
from pkgutil import resolve_name

from cyclonedesk.cli import COMMANDS
from cyclonedesk.manual.markup import escape, list_code, write_table


def write_commands() -> str:
    blocks: list[str] = []
    for name, command in COMMANDS.items():
        parser = ArgumentParser(prog=f"cyclonedesk {name}", add_help=False)
        resolve_name(f"cyclonedesk.commands.{command.arguments}")(parser)
        blocks += _write_command(parser, command.summary)
    return "\n\n".join(blocks)


def _write_command(parser: ArgumentParser, summary: str) -> Iterator[str]:
    """argparse has no public way to list a parser's arguments."""
    words = parser.prog.split()[1:]
    yield f"{'#' * (len(words) + 1)} {' '.join(words)}"
    yield escape(summary)
    actions = [action for action in parser._actions if action.dest != "help"]
    if steps := next((action for action in actions if hasattr(action, "_choices_actions")), None):
        for step in vars(steps)["_choices_actions"]:
            yield from _write_command(vars(steps)["choices"][step.dest], step.help)
        return
    needed = [_spell(action)[0] for action in actions if action.required]
    yield f"```text\n{' '.join([parser.prog, *needed])}\n```"
    yield write_table(("Argument", "Meaning"), ((list_code(_spell(one)), _explain(one)) for one in actions))


def _spell(action: Action) -> list[str]:
    """Each way to write it, with its value."""
    name = action.metavar or action.dest.upper()
    value = "" if action.nargs == 0 else " ".join(name) if isinstance(name, tuple) else name
    value += "..." if action.nargs == "+" else ""
    return [f"{flag} {value}".strip() for flag in action.option_strings] or [value]


def _explain(action: Action) -> str:
    meaning = escape((action.help or "") % vars(action))
    if action.choices and not all(f"{choice}: " in meaning for choice in action.choices):
        return f"{list_code(action.choices)}<br>{meaning}"
    return meaning
