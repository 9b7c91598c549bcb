"""The STEP file, for a plant's 3D model."""

from designs.drawings.stages import stage_builds
from designs.drawings.step import can_write_step, design_step
from designs.sheets.document import Document
from designs.sheets.files import File
from designs.sheets.renderer import CannotPrint

HOW_TO_GET_CAD = (
    "A STEP file needs the optional extra cyclonedesk[cad]. In a checkout, run “make cad”. If you installed "
    'CycloneDesk with pip, run “pip install "cadquery-ocp-novtk>=8.0.1,<9"” with the same pip. Then restart it.'
)
_CANNOT_LOAD = "Open CASCADE is installed but does not load: {}. On Linux it needs libGL, which Debian calls libgl1."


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
    try:
        content = design_step(case, result, document.title, marks, document.issue.approved or document.issue.created)
    except ImportError as error:
        raise CadMissing(_CANNOT_LOAD.format(error)) from None
    return File(document.file_name("assembly", ".step"), content, "The assembly as solids, in millimetres")
