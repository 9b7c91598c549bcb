"""A drawing as a DXF file in millimetres. The same drawing always gives the same bytes."""

import io
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from designs.drawings.annotation import ARROW
from designs.drawings.lettering import CAD_HEIGHT, decimals
from designs.drawings.model import PENS, TEXT_SIZE, Drawing, Layer, Measure, Text

if TYPE_CHECKING:
    from ezdxf.document import Drawing as Document
    from ezdxf.layouts import BaseLayout, Modelspace

_FONT, _DIMENSIONS = "LETTERING", "CYCLONEDESK"
# LibreCAD knows a pattern of dashes only by these names.
_LINETYPES = {"HIDDEN": "DASHEDTINY", "CENTRE": "CENTERTINY", "PHANTOM": "DIVIDETINY", "BEND": "DASHED2"}
_INCH = 25.4
_BY_LAYER = 256  # a colour
_PLAIN = str.maketrans({"\u00a0": " ", "–": "-", "…": "..."})  # stroke fonts lack these


class Repeat(NamedTuple):
    """A drawing that is held once, as a block."""

    name: str
    drawing: Drawing
    places: list[tuple[float, float, float]]  # x, y and degrees


def to_dxf(
    drawing: Drawing, scale: float, units: str = "si", always: tuple[Layer, ...] = (), repeats: Sequence[Repeat] = ()
) -> bytes:
    """`scale` enlarges dashes and arrows, and `units` are those that dimensions are read in."""
    import ezdxf.zoom  # slow, and most requests never need it

    # No dates and no random identifiers. The option is global, but nothing else here writes DXF.
    ezdxf.options.write_fixed_meta_data_for_testing = True
    document = ezdxf.new("R2010", units=ezdxf.units.MM)
    document.header["$LTSCALE"] = scale
    document.styles.add(_FONT, font="arial.ttf")
    used = [path.layer for path in drawing.all_paths] + [text.layer for text in drawing.all_texts]
    _add_layers(document, {*always, *used})

    space = document.modelspace()
    _add_shapes(space, drawing)
    for name, piece, places in repeats:
        if name not in document.blocks:
            _add_shapes(document.blocks.new(name), piece)
        for x, y, degrees in places:
            space.add_blockref(name, (x, y), dxfattribs={"layer": "CUT", "rotation": degrees})
    if drawing.measures:
        _add_dimension_style(document, scale, units)
    for measure in drawing.measures:
        _add_dimension(space, measure, units)
    box = drawing.box
    space.reset_extents((box.left, box.bottom, 0), (box.right, box.top, 0))
    ezdxf.zoom.window(space, (box.left, box.bottom), (box.right, box.top))
    # ezdxf would add these in the order of a set, which differs from one process to the next.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def _add_layers(document: "Document", used: set[Layer]) -> None:
    for name, pen in PENS.items():
        if name not in used:
            continue
        linetype = _LINETYPES.get(name, "Continuous")
        if pen.dashes:
            strokes = [-dash if index % 2 else dash for index, dash in enumerate(pen.dashes)]
            document.linetypes.add(linetype, [sum(pen.dashes), *strokes])
        document.layers.add(name, color=pen.dxf_colour, linetype=linetype, lineweight=round(pen.width * 100))


def _add_shapes(space: "BaseLayout", drawing: Drawing) -> None:
    for path in drawing.paths:
        layer = {"layer": path.layer}
        if path.filled:
            space.add_hatch(_BY_LAYER, dxfattribs=layer).paths.add_polyline_path(path.vertices)
        else:
            space.add_lwpolyline(path.vertices, format="xyb", close=path.closed, dxfattribs=layer)
    for text in drawing.texts:
        _add_text(space, text)


def _add_text(space: "BaseLayout", text: Text) -> None:
    from ezdxf.enums import TextEntityAlignment as Align

    attributes = {"layer": text.layer, "style": _FONT, "height": CAD_HEIGHT * text.size}
    entity = space.add_text(_literal(text.words), rotation=90 * text.upright, dxfattribs=attributes)
    align = {"start": Align.LEFT, "middle": Align.CENTER, "end": Align.RIGHT}[text.anchor]
    entity.set_placement((text.x, text.y), align=align)


def _literal(words: str) -> str:
    r"""Disarm what CAD programs act on in text: %%d, %<fields>%, \P, \U+0041 and ^J.

    They disagree on how to escape the first four, so an invisible zero-width non-joiner breaks those up.
    """
    return re.sub(r"%(?=[%<])|\\", "\\g<0>\u200c", words.translate(_PLAIN)).replace("^", "^ \u200c")


def _add_dimension_style(document: "Document", scale: float, units: str) -> None:
    settings = {
        "dimscale": scale,
        "dimtxt": CAD_HEIGHT * TEXT_SIZE,
        "dimasz": ARROW,
        "dimexo": 1.0,
        "dimexe": 1.2,
        "dimgap": 0.8,
        "dimtad": 1,  # text above its line, and along it
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimlfac": 1 / _INCH if units == "us" else 1.0,
        "dimdec": decimals(1, units),
        "dimzin": 8,  # no trailing zeros
        "dimdsep": ord("."),
        "dimtxsty": _FONT,
    }
    document.dimstyles.add(_DIMENSIONS, dxfattribs=settings)
    document.header["$DIMSTYLE"] = _DIMENSIONS
    for name, value in settings.items():  # LibreCAD redraws dimensions from the header, not from their style
        document.header[f"${name.upper()}"] = value


def _add_dimension(space: "Modelspace", measure: Measure, units: str) -> None:
    """Its number is the one that CAD measures, so it follows when the drawing is stretched."""
    text = measure.text
    if measure.ends is None:
        _add_text(space, text)
        return
    start, end = measure.ends
    shown = abs(end[text.upright] - start[text.upright]) / (_INCH if units == "us" else 1)
    dimension = space.add_linear_dim(
        measure.lane,
        start,
        end,
        angle=90 * text.upright,
        text=re.sub(r"[\d.]+", "<>", text.words, count=1),
        dimstyle=_DIMENSIONS,
        override={"dimdec": decimals(shown, units)} if shown < 1 else None,
        dxfattribs={"layer": "DIMENSION"},
    )
    lift = CAD_HEIGHT * text.size / 2
    dimension.dimension.dxf.text_midpoint = (text.x - lift, text.y) if text.upright else (text.x, text.y + lift)
    dimension.dimension.set_flag_state(dimension.dimension.USER_LOCATION_OVERRIDE, True, "dimtype")
    # The picture that a DIMENSION carries is ours, with its text clear of the others.
    block = space.doc.blocks.new_anonymous_block("D")
    dimension.dimension.dxf.geometry = block.name
    for path in measure.strokes:
        points = [vertex[:2] for vertex in path.vertices]
        if path.filled:
            block.add_solid(points, dxfattribs={"layer": path.layer})
        else:
            block.add_line(points[0], points[1], dxfattribs={"layer": path.layer})
    _add_text(block, text)
    dimension.commit()
