"""Write a case's fabrication pack: sheet, DXFs, STLs, bill of materials and case file, in one zip."""

import argparse

from cyclonedesk.commands.arguments import add_document as add_arguments
from cyclonedesk.commands.output import write_whole
from cyclonedesk.commands.sheet import read_document
from designs.sheets.kinds import pack_file
from designs.sheets.paper import default_paper

__all__ = ["add_arguments", "run"]


def run(args: argparse.Namespace) -> int:
    document = read_document(args)
    write_whole(args.output, pack_file(document, args.units, args.paper or default_paper(args.units)).content)
    return 0
