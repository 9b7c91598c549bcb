"""Write a case's specification sheet. Nobody has approved a case file, so the sheet is a draft."""

import argparse

from cyclonedesk.bootstrap import prepare
from cyclonedesk.commands.output import check_output, write_whole
from designs.casefile import read_case
from designs.casefile.parser import parse_file
from designs.sheets.document import Document, case_document
from designs.sheets.paper import default_paper
from designs.sheets.pdf import sheet_file


def run(args: argparse.Namespace) -> int:
    document = read_document(args)
    write_whole(args.output, sheet_file(document, args.units, args.paper or default_paper(args.units)).content)
    return 0


def read_document(args: argparse.Namespace) -> Document:
    check_output(args.output, args.case)
    prepare()
    inputs = parse_file(args.case)
    return case_document(inputs, read_case(inputs), args.case.stem)
