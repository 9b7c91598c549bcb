"""Module paths of earlier releases. Each still imports, with a DeprecationWarning that names its new place."""

import sys
import warnings
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# A module that was split names each part, with spaces between. A package has a row, and so has each of its modules.
MOVED = {
    "cfd.attaching": "cfd.attachments",
    "cfd.judging": "cfd.checks",
    "cfd.meshing": "cfd.mesh",
    "cfd.meshing.layers": "cfd.mesh.layers",
    "cfd.meshing.plan": "cfd.mesh.plan",
    "cfd.meshing.polymesh": "cfd.mesh.polymesh",
    "cfd.reading": "cfd.reader",
    "cfd.running": "cfd.runner",
    "cfd.showing": "cfd.report",
    "cfd.showing.charts": "cfd.report.charts",
    "cfd.showing.content": "cfd.report.content",
    "cfd.showing.pdf": "cfd.report.pdf",
    "cfd.strict": "cfd.schema",
    "cfd.subject": "cfd.inputs",
    "cfd.writing": "cfd.writer",
    "cyclonedesk.serving.plan": "cyclonedesk.environment",
    "cyclonedesk.serving.printer": "designs.workers.pool",
    "cyclonedesk.serving.supervisor": "cyclonedesk.commands.serve",
    "cyclonedesk.serving.warming": "cyclonedesk.serving.warmup",
    "cyclonedesk.serving.web": "cyclonedesk.serving.application",
    "designs.changes": "designs.revisions.changes",
    "designs.contents": "designs.revisions.contents",
    "designs.downloads": "designs.exports.downloads",
    "designs.examples": "designs.revisions.examples",
    "designs.forms": "designs.views.forms",
    "designs.listing": "designs.finding.listing",
    "designs.printshop": "designs.workers",
    "designs.printshop.cache": "designs.workers.cache",
    "designs.printshop.counter": "designs.workers.pool",
    "designs.printshop.keys": "designs.workers.keys",
    "designs.printshop.pool": "designs.workers.pool",
    "designs.printshop.refusals": "designs.workers.errors",
    "designs.reviews": "designs.reviewing.reviews",
    "designs.search": "designs.finding.search",
    "designs.serial": "designs.revisions.serial",
    "designs.sources": "designs.revisions.sources",
    "designs.text": "designs.revisions.text",
    "designs.tokens": "designs.api.tokens",
    "materials.size_chart": "materials.sizes.chart",
    "materials.size_forms": "materials.sizes.forms",
    "materials.size_summary": "materials.sizes.summary",
    "materials.sizefiles.axes": "materials.sizefiles.layout.axes",
    "materials.sizefiles.blocks": "materials.sizefiles.layout.blocks",
    "materials.sizefiles.cells": "materials.sizefiles.grid.cells",
    "materials.sizefiles.columns": "materials.sizefiles.meaning.columns",
    "materials.sizefiles.curves": "materials.sizefiles.meaning.curves",
    "materials.sizefiles.decoding": "materials.sizefiles.grid.decoding",
    "materials.sizefiles.finding": "materials.sizefiles.layout.finding",
    "materials.sizefiles.folded": "materials.sizefiles.layout.folded",
    "materials.sizefiles.gathering": "materials.sizefiles.layout.gathering",
    "materials.sizefiles.guesses": "materials.sizefiles.meaning.guesses",
    "materials.sizefiles.headings": "materials.sizefiles.layout.headings",
    "materials.sizefiles.interpret": "materials.sizefiles.meaning.interpret",
    "materials.sizefiles.kinds": "materials.sizefiles.meaning.kinds",
    "materials.sizefiles.midpoints": "materials.sizefiles.layout.midpoints",
    "materials.sizefiles.sheets": "materials.sizefiles.grid.sheets",
    "materials.sizefiles.sieves": "materials.sizefiles.layout.sieves",
    "materials.sizefiles.size_columns": "materials.sizefiles.layout.size_columns",
    "materials.sizefiles.splitting": "materials.sizefiles.grid.splitting",
    "materials.sizefiles.stated": "materials.sizefiles.layout.stated",
    "materials.sizefiles.tables": "materials.sizefiles.layout.tables",
    "materials.sizefiles.workbook_dump": "materials.sizefiles.grid.dump",
    "materials.sizefiles.workbooks": "materials.sizefiles.grid.workbooks",
}


class _Importer(MetaPathFinder, Loader):
    """Gives an old path a module that looks its names up in the new ones."""

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if fullname not in MOVED:
            return None
        return ModuleSpec(fullname, self, is_package=any(old.startswith(f"{fullname}.") for old in MOVED))

    def exec_module(self, module: ModuleType) -> None:
        paths = MOVED[module.__name__].split()
        warnings.warn(f"{module.__name__} has moved to {' and '.join(paths)}.", DeprecationWarning, stacklevel=2)
        for path in reversed(paths):
            names: dict[str, Any] = vars(import_module(path))
            # A new submodule must not hide an old one of the same name, which has its own row.
            kept = (name for name in names if not name.startswith("__") and f"{module.__name__}.{name}" not in MOVED)
            vars(module).update({name: names[name] for name in kept})


# First, so that a folder of stale bytecode at an old path is not taken for a package.
sys.meta_path.insert(0, _Importer())
