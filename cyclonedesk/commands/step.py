"""Write a case's assembly as a STEP file. Nobody has approved a case file, so it is marked as a draft."""

import argparse

from cyclonedesk.commands.dxf import print_warnings
from cyclonedesk.commands.output import write_whole
from cyclonedesk.commands.sheet import read_document
from designs.sheets.model import step_file


def run(args: argparse.Namespace) -> int:
    document = read_document(args)
    write_whole(args.output, step_file(document).content)
    print_warnings(document)
    return 0
