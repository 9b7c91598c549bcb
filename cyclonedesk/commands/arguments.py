"""The arguments of each subcommand. They need no Django, so that `COMMAND --help` is quick and creates nothing."""

from argparse import ArgumentParser
from pathlib import Path

from designs.sheets.paper import PAPERS

DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 8000


def add_serve(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default=DEFAULT_HOST, help="address to listen on (default: this computer only)")
    parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="port to listen on (default: %(default)s)")


def add_calc(parser: ArgumentParser) -> None:
    parser.add_argument("cases", nargs="+", metavar="CASE", help="a case file (JSON)")
    parser.add_argument("--json", action="store_true", help="print one JSON object a line, in SI units")
    parser.add_argument("--units", choices=("si", "us"), default="si", help="of the readable table (default: si)")


def add_document(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, metavar="CASE", help="a case file (JSON)")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help="the file to write")
    units = "of the figures; default: si. For gauge plate and inch sheets, set mechanical.standard to us"
    parser.add_argument("--units", type=str.lower, choices=("si", "us"), default="si", help=units)
    parser.add_argument("--paper", type=str.lower, choices=PAPERS, help="default: a4, or letter with --units us")


def add_dxf(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, metavar="CASE", help="a case file (JSON)")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help="the DXF file to write")


def add_step(parser: ArgumentParser) -> None:
    parser.add_argument("case", type=Path, metavar="CASE", help="a case file (JSON)")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help="the STEP file to write")


def add_compare(parser: ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file (JSON)")
    parser.add_argument("--json", action="store_true", help="print one JSON object, in SI units")
    parser.add_argument("--units", choices=("si", "us"), default="si", help="of the readable table (default: si)")


def add_validate(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object; errors are fractions")


def add_restore(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a file that `cyclonedesk backup` wrote")
    parser.add_argument(
        "--overwrite", action="store_true", help="replace the stored data, after backing it up into the data folder"
    )


def add_reset_password(parser: ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME", help="the name that the person signs in with")
