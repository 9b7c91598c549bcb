"""The case file: `parse` turns its bytes into "inputs", a dict as the user entered it, and `read_case` into a Case."""

from designs.casefile.normalizer import normalize
from designs.casefile.parser import MAX_SIZE, parse
from designs.casefile.reader import read_case
from designs.casefile.writer import pin, write_case, write_inlet
from designs.upgrade import upgrade_inputs

__all__ = ["MAX_SIZE", "as_stored", "normalize", "parse", "pin", "read_case", "tidied", "write_case", "write_inlet"]

as_stored, tidied = upgrade_inputs, normalize  # their names in release 1.1.0
