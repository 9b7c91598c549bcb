"""A STEP file read back as a CAD program would."""

import io
from itertools import combinations
from typing import NamedTuple

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator, TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from OCP.XCAFDoc import XCAFDoc_ShapeTool as Tool


class Piece(NamedTuple):
    path: tuple[str, ...]  # the names from the whole assembly down
    part: int  # the same for the copies of one solid
    shape: object
    place: np.ndarray  # 4 × 4
    volume: float  # mm³
    box: np.ndarray  # lowest and highest corner, in mm
    valid: bool

    @property
    def name(self):
        return self.path[-1]


def read_step(content):
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    assert reader.ReadStream("file", io.BytesIO(content)) == IFSelect_RetDone
    assert reader.Transfer(document)
    [root] = (label for label in _children(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main())) if Tool.IsFree_s(label))
    return list(_walk(root, (_name(root),), TopLoc_Location(), {}))


def _children(label):
    children = TDF_ChildIterator(label)
    while children.More():
        yield children.Value()
        children.Next()


def _name(label):
    name = TDataStd_Name()
    assert label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def _walk(label, path, location, known):
    if Tool.IsAssembly_s(label):
        for child in _children(label):
            Tool.GetReferredShape_s(child, part := TDF_Label())
            yield from _walk(part, (*path, _name(child)), location * Tool.GetLocation_s(child), known)
        return
    shape = Tool.GetShape_s(label)
    if label.Tag() not in known:
        known[label.Tag()] = volume(shape), shape.ShapeType() == TopAbs_SOLID and BRepCheck_Analyzer(shape).IsValid()
    size, valid = known[label.Tag()]
    shape, box, move = shape.Moved(location), Bnd_Box(), location.Transformation()
    BRepBndLib.Add_s(shape, box)
    place = np.array([*([move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), (0, 0, 0, 1)])
    corners = np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])
    yield Piece(path, label.Tag(), shape, place, size, corners, valid and size > 0)


def volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-4)
    return properties.Mass()


def overlaps(pieces):
    """The pairs that share over a cubic millimetre. Two parts that stand alike in several places are tried once."""
    found, tried = [], set()
    for a, b in combinations(pieces, 2):
        if (np.minimum(a.box[1], b.box[1]) - np.maximum(a.box[0], b.box[0])).min() < 0.001:
            continue
        key = a.part, b.part, *(np.linalg.inv(a.place) @ b.place).round(4).flat
        if key not in tried:
            tried.add(key)
            common = BRepAlgoAPI_Common(a.shape, b.shape)
            assert common.IsDone()
            if abs(shared := volume(common.Shape())) > 1:
                found.append((a.name, b.name, round(shared)))
    return found


def gap_to_surface(pieces, point):
    """From inside a solid or outside, in mm. It is infinite for a point that is near none."""
    vertex = BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex()
    near = (piece for piece in pieces if (piece.box[0] - 5 < point).all() and (point < piece.box[1] + 5).all())
    skins = (TopExp_Explorer(piece.shape, TopAbs_SHELL).Current() for piece in near)
    return min((BRepExtrema_DistShapeShape(vertex, skin).Value() for skin in skins), default=np.inf)
