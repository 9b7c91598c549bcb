"""Module paths of earlier releases. Each still imports, with a DeprecationWarning that names its new place."""

import sys
import warnings
from importlib import import_module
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
    "cyclonedesk.backups.restoring": "cyclonedesk.backups.restore",
    "cyclonedesk.backups.succession": "cyclonedesk.backups.overwrite_check",
    "cyclonedesk.backups.writing": "cyclonedesk.backups.writer",
    "cyclonedesk.commands.studying": "cyclonedesk.commands.study_output",
    "cyclonedesk.partials": "cyclonedesk.atomic_files",
    "cyclonedesk.serving.plan": "cyclonedesk.environment",
    "cyclonedesk.serving.printer": "designs.workers.pool",
    "cyclonedesk.serving.supervisor": "cyclonedesk.commands.serve",
    "cyclonedesk.serving.warming": "cyclonedesk.serving.warmup",
    "cyclonedesk.serving.web": "cyclonedesk.serving.application",
    "cyclones.alternatives": "cyclones.calculation.alternatives",
    "cyclones.arrays": "cyclones.numerics.arrays",
    "cyclones.calibration": "cyclones.accuracy.calibration",
    "cyclones.cautions": "cyclones.assessment.warnings",
    "cyclones.checks": "cyclones.assessment.checks",
    "cyclones.domain": "cyclones.models.domain",
    "cyclones.fabrication.surface": "cyclones.fabrication.mesh cyclones.fabrication.stl cyclones.fabrication.walls",
    "cyclones.fan": "cyclones.calculation.fan",
    "cyclones.fittings.bisection": "cyclones.numerics.bisection",
    "cyclones.layout": "cyclones.calculation.layout",
    "cyclones.likely": "cyclones.accuracy.likely_range",
    "cyclones.mechanical": "cyclones.fittings.mechanical",
    "cyclones.other_inlets": "cyclones.models.other_inlets",
    "cyclones.permits": "cyclones.assessment.permits",
    "cyclones.plate": "cyclones.fittings.plate",
    "cyclones.printing": "cyclones.calculation.text",
    "cyclones.ranges": "cyclones.models.ranges",
    "cyclones.recommend": "cyclones.accuracy.recommendation",
    "cyclones.registry": "cyclones.models.registry",
    "cyclones.roots": "cyclones.numerics.roots",
    "cyclones.size_fits": "cyclones.numerics.size_fits",
    "cyclones.solver": "cyclones.calculation.solver",
    "cyclones.spread": "cyclones.accuracy.spread",
    "cyclones.studies.searching": "cyclones.studies.search_tools",
    "cyclones.summary": "cyclones.calculation.summary",
    "cyclones.swirl": "cyclones.models.swirl",
    "cyclones.validate": "cyclones.calculation.input_errors",
    "cyclones.validation": "cyclones.accuracy.scores",
    "cyclones.verdicts": "cyclones.assessment.verdicts",
    "designs.casefile.parsing": "designs.casefile.parser",
    "designs.casefile.reading": "designs.casefile.reader",
    "designs.casefile.slips": "designs.casefile.unit_warnings",
    "designs.casefile.tidying": "designs.casefile.normalizer",
    "designs.casefile.writing": "designs.casefile.writer",
    "designs.changes": "designs.revisions.changes",
    "designs.contents": "designs.revisions.contents",
    "designs.downloads": "designs.exports.downloads",
    "designs.exports.spreadsheets": "designs.sheets.spreadsheets",
    "designs.finding": "designs.search",
    "designs.finding.listing": "designs.listing",
    "designs.finding.search": "designs.search",
    "designs.forms": "designs.views.forms",
    "designs.issuing": "designs.files",
    "designs.issuing.fetching": "designs.files.downloads",
    "designs.issuing.making": "designs.files.generator",
    "designs.issuing.offers": "designs.files.offers",
    "designs.issuing.record": "designs.files.issued",
    "designs.printshop": "designs.workers",
    "designs.printshop.cache": "designs.workers.cache",
    "designs.printshop.counter": "designs.workers.pool",
    "designs.printshop.keys": "designs.workers.keys",
    "designs.printshop.pool": "designs.workers.pool",
    "designs.printshop.refusals": "designs.workers.errors",
    "designs.report.wording": "designs.wording designs.upgrade",
    "designs.reviewing": "designs.approval",
    "designs.reviewing.authors": "designs.revisions.authors",
    "designs.reviewing.reviews": "designs.approval.reviews",
    "designs.reviewing.waiting": "designs.approval.inbox",
    "designs.reviews": "designs.approval.reviews",
    "designs.revisions.examples": "designs.examples",
    "designs.revisions.serial": "designs.serializer",
    "designs.revisions.sources": "designs.sources",
    "designs.revisions.text": "designs.text",
    "designs.serial": "designs.serializer",
    "designs.sheets.pages.fitting": "designs.sheets.pages.page_limit",
    "designs.sheets.printing": "designs.sheets.renderer",
    "designs.sheets.urls": "designs.files.urls",
    "designs.sheets.views": "designs.files.views",
    "designs.studies.findings": "designs.studies.output",
    "designs.studies.running": "designs.studies.runner",
    "designs.tokens": "designs.api.tokens",
    "designs.views.keeping": "designs.views.archive",
    "designs.views.revising": "designs.views.new_revisions",
    "designs.views.waiting": "designs.views.inbox",
    "materials.charting": "materials.charts",
    "materials.forms.naming": "materials.forms.name",
    "materials.forms.reading": "materials.forms.upload",
    "materials.shapes.keeping": "materials.shapes.store",
    "materials.size_chart": "materials.sizes.chart",
    "materials.size_forms": "materials.sizes.forms",
    "materials.size_summary": "materials.sizes.summary",
    "materials.sizefiles.accounting": "materials.sizefiles.unread_cells",
    "materials.sizefiles.axes": "materials.sizefiles.layout.axes",
    "materials.sizefiles.blocks": "materials.sizefiles.layout.blocks",
    "materials.sizefiles.cells": "materials.sizefiles.grid.cells",
    "materials.sizefiles.columns": "materials.sizefiles.meaning.columns",
    "materials.sizefiles.curves": "materials.sizefiles.meaning.curves",
    "materials.sizefiles.decoding": "materials.sizefiles.grid.decoding",
    "materials.sizefiles.finding": "materials.sizefiles.layout.search",
    "materials.sizefiles.folded": "materials.sizefiles.layout.folded",
    "materials.sizefiles.gathering": "materials.sizefiles.layout.ranking",
    "materials.sizefiles.grid.addresses": "materials.sizefiles.grid.cells",
    "materials.sizefiles.grid.dump": "materials.sizefiles.grid.extractor",
    "materials.sizefiles.grid.dumping": "materials.sizefiles.grid.extraction",
    "materials.sizefiles.guesses": "materials.sizefiles.meaning.guesses",
    "materials.sizefiles.headings": "materials.sizefiles.layout.headings",
    "materials.sizefiles.interpret": "materials.sizefiles.meaning.interpretation",
    "materials.sizefiles.kinds": "materials.sizefiles.meaning.kinds",
    "materials.sizefiles.layout.adjoining": "materials.sizefiles.layout.value_columns",
    "materials.sizefiles.layout.finding": "materials.sizefiles.layout.search",
    "materials.sizefiles.layout.gathering": "materials.sizefiles.layout.ranking",
    "materials.sizefiles.layout.pointing": "materials.sizefiles.layout.selection",
    "materials.sizefiles.layout.stated": "materials.sizefiles.layout.metadata",
    "materials.sizefiles.layout.strays": "materials.sizefiles.layout.extra_rows",
    "materials.sizefiles.meaning.interpret": "materials.sizefiles.meaning.interpretation",
    "materials.sizefiles.midpoints": "materials.sizefiles.layout.midpoints",
    "materials.sizefiles.sheets": "materials.sizefiles.grid.sheets",
    "materials.sizefiles.sieves": "materials.sizefiles.layout.sieves",
    "materials.sizefiles.size_columns": "materials.sizefiles.layout.size_columns",
    "materials.sizefiles.splitting": "materials.sizefiles.grid.splitting",
    "materials.sizefiles.stated": "materials.sizefiles.layout.metadata",
    "materials.sizefiles.tables": "materials.sizefiles.layout.tables",
    "materials.sizefiles.workbook_dump": "materials.sizefiles.grid.extractor",
    "materials.sizefiles.workbooks": "materials.sizefiles.grid.workbooks",
    "materials.units.reading": "materials.units.parser",
    "materials.views.saving": "materials.views.save",
}


class _Importer:
    """Finds and loads an old path as a module with the names of the new ones. `importlib.abc` is slow to import."""

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if fullname not in MOVED:
            return None
        is_package = any(old.startswith(f"{fullname}.") for old in MOVED)
        return ModuleSpec(fullname, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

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
