"""Write the flat patterns of a case's stages. Nobody has approved a case file, so they are marked as a draft."""

import argparse
import sys

from cyclonedesk.commands.output import write_whole
from cyclonedesk.commands.sheet import read_document
from designs.drawings.stages import stage_builds
from designs.sheets.document import Document
from designs.sheets.files import patterns


def run(args: argparse.Namespace) -> int:
    document = read_document(args)
    write_whole(args.output, patterns(document).content)
    print_warnings(document)
    return 0


def print_warnings(document: Document) -> None:
    for stage in stage_builds(document.case, document.result):
        for warning in stage.warnings:
            print(f"Warning, stage {stage.number}: {warning}", file=sys.stderr)
