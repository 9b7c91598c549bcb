"""The one reader of particle size files and pasted tables.

bytes → sheets of cells (`grid`) → tables (`layout`) → curves (`meaning`) → samples (`reader`).

A new kind of fault belongs under one of the rules in docs/size-files.md, not in a case of its own.
"""

from materials.sizefiles.choices import Choices, Question
from materials.sizefiles.reader import SizeFile, read_size_file
from materials.sizefiles.samples import Sample

__all__ = ["Choices", "Question", "Sample", "SizeFile", "read_size_file"]
