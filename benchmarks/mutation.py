"""`python -m benchmarks.mutation [MODULE...]` raises each number in the models by 10 %, and lists those no test holds.

Each number is read through `read_constant`, so a fork of one warm pytest can change it and run only the tests that read
it. A number that is read on import gets a pytest of its own. No file is changed. Unix only.
"""

import ast
import builtins
import os
import sys
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.machinery import PathFinder, SourceFileLoader
from typing import Any

import pytest
from _pytest.runner import runtestprotocol

FACTOR = 1.1
GUARD = 1e-9  # a number no larger than this is a zero, a tolerance or a guard against dividing by zero
# Each module, with its definitions that hold no model: limits on input, and searches.
MODULES = {
    "cyclones.efficiency.consensus": "",
    "cyclones.efficiency.curve": "crossing_near",
    "cyclones.efficiency.equilibrium_orbit": "",
    "cyclones.efficiency.measured": "MAX_POINTS _CONDITIONS curve_problems",
    "cyclones.efficiency.multi_region": "",
    "cyclones.efficiency.time_of_flight": "",
    "cyclones.pressure_drop": "",
    "cyclones.models.swirl": "",
    "cyclones.stream": "",
    "cyclones.geometry": "Ratios MIN_RATIO STAIRMAND usual_inlet plate_area",
    "cyclones.inlet": "MIN_WRAP MAX_VANES problems width_rules plate_area",
    "cyclones.models.other_inlets": "",
    "cyclones.accuracy.likely_range": "",
    "cyclones.calculation.summary": "_CURVE_POINTS _ROUND_SERIES _MOST_CLASSES Tally _round_edges curve_sizes_um curve",
}
TESTS = [f"tests/cyclones/test_{name}.py" for name in ("models", "reference", "inlets", "consensus")]
OPTIONS = ["--noconftest", "-p", "no:django", "-p", "no:cacheprovider", "-m", "not slow", "-x", "-q", "--tb=no"]
OPTIONS += ["-k", "not round_trips"]  # those hold a model only to itself, and are slow

places: dict[str, str] = {}  # the line of source that holds each number
read: set[str] = set()
changed: set[str] = set()


def read_constant(place: str, value: float) -> float:
    read.add(place)
    return value * FACTOR if place in changed else value


class Marker(ast.NodeTransformer):
    """Turns each number of a module into a call of `read_constant`."""

    def __init__(self, module: str, source: str) -> None:
        self.module, self.lines, self.left_out = module, source.splitlines(), MODULES[module].split()

    def visit(self, node: Any) -> Any:
        names = [getattr(node, "name", None)]
        if isinstance(node, ast.Assign):
            names = [name.id for name in ast.walk(node.targets[0]) if isinstance(name, ast.Name)]
        if any(name in self.left_out for name in names):
            return node
        if isinstance(node, ast.Subscript):  # an index is no constant
            node.value = self.visit(node.value)
            return node
        return super().visit(node)

    def visit_Constant(self, node: Any) -> ast.expr:
        if type(node.value) not in (int, float) or node.value <= GUARD:
            return node
        place = f"{self.module}:{node.lineno}:{node.col_offset}"
        places[place] = f"{node.value} in {self.lines[node.lineno - 1].strip()}"
        return ast.copy_location(ast.Call(ast.Name("read_constant", ast.Load()), [ast.Constant(place), node], []), node)


class Loader(SourceFileLoader):
    def get_code(self, fullname: str) -> Any:
        source = self.get_source(fullname) or ""
        return compile(ast.fix_missing_locations(Marker(fullname, source).visit(ast.parse(source))), self.path, "exec")

    @classmethod
    def find_spec(cls, name: str, path: Any, target: Any = None) -> Any:
        if name in MODULES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = cls(name, str(spec.origin))
            return spec
        return None


def fails_in_fork(place: str, fails: Callable[[], Any]) -> bool:
    if not (child := os.fork()):
        changed.add(place)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        try:
            os._exit(bool(fails()))
        finally:
            os._exit(1)
    return os.waitpid(child, 0)[1] != 0


def fails(item: pytest.Item) -> bool:
    return any(report.failed for report in runtestprotocol(item, log=False))


def fails_afresh() -> bool:
    for name in [name for name in sys.modules if name.split(".")[0] in ("cyclones", "tests")]:
        del sys.modules[name]
    return pytest.main([*OPTIONS, *TESTS]) != 0


class Mutants:
    """A pytest plugin, which runs the tests once as they are and then against each mutant."""

    def __init__(self, modules: list[str]) -> None:
        self.modules = modules
        self.tried: list[str] = []
        self.on_import: set[str] = set()
        self.survivors: list[str] = []

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("The tests cannot be collected.")
        for module in MODULES:
            import_module(module)
        self.on_import, readers = set(read), defaultdict(list)
        for item in session.items:
            read.clear()
            if fails(item):
                pytest.exit(f"{item.nodeid} fails with nothing changed.")
            for place in read:
                readers[place].append(item)
        self.tried = [place for place in places if place.split(":")[0] in self.modules]
        for place in self.tried:
            if place in self.on_import or not fails_in_fork(place, partial(any, map(fails, readers[place]))):
                self.survivors.append(place)
        return True


def main(modules: list[str]) -> int:
    if unknown := set(modules) - set(MODULES):
        sys.exit(f"{unknown.pop()} is not one of {', '.join(MODULES)}.")
    vars(builtins)["read_constant"] = read_constant
    sys.meta_path.insert(0, Loader)
    mutants = Mutants(modules or list(MODULES))
    if pytest.main([*OPTIONS, *TESTS], plugins=[mutants]) or fails_in_fork("", fails_afresh):
        sys.exit("The tests must pass first.")
    survivors = [
        place for place in mutants.survivors if not (place in mutants.on_import and fails_in_fork(place, fails_afresh))
    ]
    for place in survivors:
        print(place, places[place])
    print(f"{len(survivors)} of {len(mutants.tried)} mutants survive.")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
