"""The STEP file, for a plant's 3D model."""

from designs.drawings.stages import stage_builds
from designs.drawings.step import can_write_step, design_step
from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.renderer import CannotPrint

HOW_TO_GET_CAD = (
    "A STEP file needs the optional extra cyclonedesk[cad]. To add it, run “make cad” in CycloneDesk's folder, or "
    "“pip install cadquery-ocp-novtk” where you installed CycloneDesk. Then restart it."
)


class CadMissing(CannotPrint):
    heading = "STEP files need Open CASCADE"


def step_file(document: Document) -> File:
    """Raises `CadMissing` without the optional extra."""
    if not can_write_step():
        raise CadMissing(HOW_TO_GET_CAD)
    case, result, marks = document.case, document.result, list(document.marks)
    for stage in stage_builds(case, result):
        if stage.build.left_out:
            marks.append(f"Left out of stage {stage.number}: {', '.join(stage.build.left_out).lower()}")
    content = design_step(case, result, document.title, marks, document.issue.approved or document.issue.created)
    return File(document.file_name("assembly", ".step"), content, "The assembly as solids, in millimetres")
