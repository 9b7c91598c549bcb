"""Write one stage of a design as an OpenFOAM case, run it, and read it back."""

import argparse
import sys
import textwrap
from pathlib import Path

from tqdm import tqdm

from cfd.choices import CORE_SIDES, DEFAULT_MESH, DEFAULT_TURBULENCE, MAX_LENGTH, MAX_LOADING, TURBULENCE_NAMES
from cfd.inputs import build_setup
from cfd.reader import read_run
from cfd.runner import find_build, run_case
from cfd.writer import write_case
from cyclonedesk.bootstrap import prepare
from cyclonedesk.commands.cases import load
from cyclonedesk.commands.output import write_whole
from cyclones.design import calculate
from designs.sheets.paper import PAPERS, default_paper

RESULTS_FILE, PDF_FILE = "results.json", "results.pdf"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(title="steps", metavar="STEP", required=True)
    write = steps.add_parser("write", help="Write an OpenFOAM case. This needs no OpenFOAM.")
    write.add_argument("case", type=Path, metavar="CASE", help="a case file (JSON)")
    write.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="a new or empty folder")
    write.add_argument("--stage", type=int, default=1, metavar="N", help="the stage to simulate (default: 1)")
    write.add_argument(
        "--turbulence",
        type=str.lower,
        choices=TURBULENCE_NAMES,
        default=DEFAULT_TURBULENCE,
        help="Reynolds stress or large eddies; default: %(default)s",
    )
    write.add_argument("--mesh", type=str.lower, choices=CORE_SIDES, default=DEFAULT_MESH, help="default: %(default)s")
    write.add_argument(
        "--length",
        type=int,
        choices=range(1, MAX_LENGTH + 1),
        default=1,
        metavar="N",
        help="run N times as long, for a flow that has not settled",
    )
    write.add_argument(
        "--dust", action="store_true", help=f"add a run that carries the case's dust, up to {MAX_LOADING} kg/kg"
    )
    write.set_defaults(step=_write)

    solve = steps.add_parser("run", help="Solve the flow and track particles. Ctrl+C stops it, and this resumes it.")
    solve.add_argument("folder", type=Path, metavar="DIR", help="what `write` made")
    solve.add_argument("--cores", type=int, default=1, metavar="N", help="physical cores for mpirun (default: 1)")
    solve.set_defaults(step=_run)

    read = steps.add_parser(
        "read", help=f"Check a finished run, and write {RESULTS_FILE} and {PDF_FILE} in its folder."
    )
    read.add_argument("folder", type=Path, metavar="DIR", help="a finished run")
    read.add_argument("--beside", type=Path, nargs="+", default=[], metavar="DIR", help="its runs on other meshes")
    read.add_argument("--clean", action="store_true", help="leave out the run with dust")
    read.add_argument("--json", action="store_true", help="print the results file")
    read.add_argument("--units", type=str.lower, choices=("si", "us"), default="si", help="default: si")
    read.add_argument("--paper", type=str.lower, choices=PAPERS, help="default: a4, or letter with --units us")
    read.set_defaults(step=_read)


def run(args: argparse.Namespace) -> int:
    args.step(args)
    return 0


def _write(args: argparse.Namespace) -> None:
    case = load(args.case)
    result = calculate(case, spread=False)
    setup = build_setup(case, result, args.stage, args.turbulence, args.mesh, args.length, args.dust)
    write_case(setup, args.output)
    print(f"Wrote one cyclone of stage {args.stage} of {len(case.stages)}. Next: cyclonedesk cfd run {args.output}")


def _run(args: argparse.Namespace) -> None:
    print(f"Using {find_build()}.", file=sys.stderr)
    bar = None

    def show(step: str, share: float) -> None:
        nonlocal bar
        if bar is None:  # a refusal comes before any bar, and a resumed run's bar starts where it stopped
            style = "{desc}: {percentage:3.0f}%|{bar}| {elapsed} so far, {remaining} left"
            pause = 0.2 if sys.stderr.isatty() else 10
            bar = tqdm(desc=step, total=1000, initial=int(1000 * share), bar_format=style, mininterval=pause)
        bar.set_description_str(step, refresh=False)
        bar.update(max(0, int(1000 * share) - bar.n))

    try:
        try:
            run_case(args.folder, args.cores, show)
        finally:
            if bar is not None:
                bar.close()
    except KeyboardInterrupt:
        print("Stopped. The same command resumes the run.", file=sys.stderr)
        raise
    print(f"Finished. Next: cyclonedesk cfd read {args.folder}")


def _read(args: argparse.Namespace) -> None:
    results = read_run(args.folder, tuple(args.beside), dust=not args.clean)
    write_whole(args.folder / RESULTS_FILE, f"{results.model_dump_json()}\n".encode())
    prepare()  # these need Django, which the other steps do not wait for
    from cfd.report.content import Content
    from cfd.report.pdf import print_results
    from designs.report.text import WIDTH, table_lines
    from designs.sheets.renderer import PangoMissing

    written = [args.folder / RESULTS_FILE]
    try:
        write_whole(args.folder / PDF_FILE, print_results(results, args.units, args.paper or default_paper(args.units)))
        written.append(args.folder / PDF_FILE)
    except PangoMissing as error:
        print(f"Warning: {error}", file=sys.stderr)
    if args.json:
        print(results.model_dump_json())
        return
    content = Content(results, args.units)
    blocks = [content.title, *(textwrap.fill(warning, WIDTH) for warning in results.warnings)]
    for table in content.tables:
        note = textwrap.wrap(table.note, WIDTH, initial_indent="  ", subsequent_indent="  ")
        blocks.append("\n".join([*table_lines(table), *note]))
    print(*blocks, f"Wrote {' and '.join(map(str, written))}.", sep="\n\n")
