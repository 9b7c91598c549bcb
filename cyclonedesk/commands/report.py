"""Write a case's calculation report. Nobody has approved a case file, so the report is a draft."""

import argparse

from cyclonedesk.commands.arguments import add_document as add_arguments
from cyclonedesk.commands.output import write_whole
from cyclonedesk.commands.sheet import read_document
from designs.sheets.paper import default_paper
from designs.sheets.pdf import report_file

__all__ = ["add_arguments", "run"]


def run(args: argparse.Namespace) -> int:
    document = read_document(args)
    write_whole(args.output, report_file(document, args.units, args.paper or default_paper(args.units)).content)
    return 0
