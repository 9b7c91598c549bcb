"""Solids in Open CASCADE, and their STEP text. Only this module needs the optional extra. It works in millimetres."""

import io
import threading
from collections.abc import Iterable, Sequence
from typing import Any

from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
    BRepBuilderAPI_Transform,
)
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Circ, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Solid
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from cyclones.fabrication.facets import facets
from cyclones.fabrication.outlines import Loop, edges
from cyclones.fabrication.shapes import UPRIGHT, Frame, Group, Loft, Prism, Shape, Shell, Solid

_MM = 1000
_WRITING = threading.Lock()  # the writer's settings are global


def write_step(name: str, assemblies: Iterable[tuple[str, Frame, Sequence[Group]]]) -> str:
    """Each solid is stored once, however many places it has. The names must be plain ASCII."""
    with _WRITING:
        for printer in Message.DefaultMessenger_s().Printers():
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(document, 1 / _MM)
        tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())

        def add(parent: Any, child: Any, name: str, frame: Frame = UPRIGHT) -> None:
            _named(tool.AddComponent(parent, child, TopLoc_Location(_move(frame))), name)

        root = _named(tool.NewShape(), name)
        for title, place, groups in assemblies:
            assembly = _named(tool.NewShape(), title)
            for group in groups:
                label = _named(tool.NewShape(), group.name)
                for solid in group.solids:
                    for piece in _pieces(solid, group.mirrored):
                        add(label, _named(tool.AddShape(piece, False), solid.name), solid.name)
                for own_name, frame in group.places:
                    add(assembly, label, own_name or group.name, frame)
            add(root, assembly, title, place)
        tool.UpdateAssemblies()
        writer, stream = STEPCAFControl_Writer(), io.BytesIO()
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # readers work these out, and they double the size
        if not writer.Transfer(document) or writer.WriteStream(stream) != IFSelect_RetDone:
            raise RuntimeError("Open CASCADE could not write the STEP file.")
        return stream.getvalue().decode()


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _pieces(solid: Solid, mirrored: bool) -> list[TopoDS_Shape]:
    """One, unless a cut parts it."""
    made = _make(solid.shape)
    for cut in solid.cuts:
        made = BRepAlgoAPI_Cut(made, _make(cut)).Shape()
    if mirrored:
        mirror = gp_Trsf()
        mirror.SetMirror(gp_Ax2(gp.Origin_s(), gp.DX_s()))
        made = BRepBuilderAPI_Transform(made, mirror, True).Shape()
    if not (pieces := _within(made, TopAbs_SOLID)):
        raise RuntimeError(f"Open CASCADE could not make a solid of: {solid.name}.")
    return pieces


def _within(shape: TopoDS_Shape, kind: Any) -> list[TopoDS_Shape]:
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def _make(shape: Shape) -> TopoDS_Shape:
    if isinstance(shape, Loft):
        return _smooth(shape) if shape.smooth else _folded(shape)
    made = _rolled(shape) if isinstance(shape, Shell) else _flat(shape)
    return BRepBuilderAPI_Transform(made, _move(shape.frame), True).Shape()


def _move(frame: Frame) -> gp_Trsf:
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(_point(*frame.origin), gp_Dir(*frame.axes[2]), gp_Dir(*frame.x)))
    return move


def _point(x: float, y: float, z: float = 0.0) -> gp_Pnt:
    return gp_Pnt(x * _MM, y * _MM, z * _MM)


def _polygon(corners: Iterable[Sequence[float]]) -> Any:
    polygon = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        polygon.Add(_point(*corner))
    polygon.Close()
    return polygon.Wire()


def _rolled(shell: Shell) -> TopoDS_Shape:
    # The seam is at the back, away from any inlet.
    section = BRepBuilderAPI_MakeFace(_polygon((0, radius, z) for radius, z in shell.section), True).Face()
    return BRepPrimAPI_MakeRevol(section, gp.OZ_s()).Shape()


def _flat(prism: Prism) -> TopoDS_Shape:
    face = BRepBuilderAPI_MakeFace(gp_Pln(), _wire(prism.outline))
    for hole in prism.holes:
        face.Add(_wire(hole))
    turned = ShapeFix_Face(face.Face())
    turned.FixOrientation()
    return BRepPrimAPI_MakePrism(turned.Face(), gp_Vec(0, 0, prism.thickness * _MM)).Shape()


def _wire(loop: Loop) -> Any:
    wire = BRepBuilderAPI_MakeWire()
    if [vertex.bulge for vertex in loop] == [1, 1]:  # one edge, so that CAD knows it for a hole or a disc
        first, second = (_point(*vertex[:2]) for vertex in loop)
        centre = _point((loop[0].x + loop[1].x) / 2, (loop[0].y + loop[1].y) / 2)
        circle = gp_Circ(gp_Ax2(centre, gp.DZ_s(), gp.DX_s()), first.Distance(second) / 2)
        wire.Add(BRepBuilderAPI_MakeEdge(circle).Edge())
        return wire.Wire()
    for (x0, y0, bulge), (x1, y1, _) in edges(loop):
        start, end = _point(x0, y0), _point(x1, y1)
        middle = _point((x0 + x1 + bulge * (y1 - y0)) / 2, (y0 + y1 - bulge * (x1 - x0)) / 2)
        curve = (GC_MakeArcOfCircle(start, middle, end).Value(),) if abs(bulge) > 1e-6 else (start, end)
        wire.Add(BRepBuilderAPI_MakeEdge(*curve).Edge())
    return wire.Wire()


def _smooth(loft: Loft) -> TopoDS_Shape:
    through = BRepOffsetAPI_ThruSections(True, False)
    through.CheckCompatibility(False)
    through.SetMaxDegree(5)
    for section in loft.sections:
        through.AddWire(_polygon(section))
    return through.Shape()


def _folded(loft: Loft) -> TopoDS_Shape:
    sewing = BRepBuilderAPI_Sewing()
    for triangle in facets(loft)[0]:
        sewing.Add(BRepBuilderAPI_MakeFace(_polygon(triangle), True).Face())
    sewing.Perform()
    [shell] = _within(sewing.SewedShape(), TopAbs_SHELL)
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shell))
