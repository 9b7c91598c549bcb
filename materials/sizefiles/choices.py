"""Every choice in reading a size file. The command's flags and the preview's form are both made from `OPTIONS`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from cyclones.errors import InputError, Problem, outside, refuse


class Option(NamedTuple):
    label: str
    values: dict[str, str]  # value → what it means


OPTIONS = {
    "unit": Option(
        "Size unit",
        {
            "um": "µm",
            "mm": "mm",
            "nm": "nm",
            "cm": "cm",
            "m": "m",
            "in": "inches",
            "mesh": "US sieve numbers (ASTM E11)",
            "tyler": "Tyler mesh",
            "phi": "phi",
        },
    ),
    "kind": Option(
        "Values are",
        {
            "undersize": "cumulative undersize (passing)",
            "oversize": "cumulative oversize",
            "classes": "the amount in each class",
            "log-density": "a density over log size",
            "density": "a density over size",
        },
    ),
    "position": Option(
        "Each size is",
        {"upper": "its class's upper edge", "lower": "its class's lower edge", "middle": "its class's midpoint"},
    ),
    "scale": Option(
        "Values are in", {"percent": "percent", "fraction": "fractions of 1", "amount": "amounts, such as grams"}
    ),
    "remainder": Option(
        "Mass missing from 100 % is",
        {
            "finer": "finer than the table",
            "coarser": "coarser than the table",
            "lost": "lost evenly: scale the rest to 100 %",
        },
    ),
    "left_out": Option(
        "What could not be placed is", {"ignore": "not part of the sample: leave it out", "pan": "the pan"}
    ),
    "stated_d50": Option("A stated D50 that differs", {"ignore": "use the table anyway"}),
    "basis": Option("Basis", {"mass": "mass or volume", "number": "number", "area": "surface area"}),
    "diameter": Option("Diameter", {"physical": "physical", "aerodynamic": "aerodynamic"}),
    "decimal": Option("Decimal mark", {"point": "point (1.5)", "comma": "comma (1,5)"}),
    "separator": Option(
        "Separator", {"tab": "tab", "semicolon": "semicolon", "comma": "comma", "bar": "bar (|)", "spaces": "spaces"}
    ),
    "encoding": Option(
        "Text encoding",
        {
            "utf-8": "UTF-8",
            "utf-16-le": "UTF-16",
            "utf-16-be": "UTF-16, big-endian",
            "cp1252": "Western European (1252)",
            "cp1250": "Central European (1250)",
            "cp1251": "Cyrillic (1251)",
            "cp1253": "Greek (1253)",
            "cp1254": "Turkish (1254)",
            "cp932": "Japanese (932)",
            "gbk": "Chinese (936)",
            "cp949": "Korean (949)",
            "cp850": "DOS (850)",
        },
    ),
}


@dataclass(frozen=True)
class Choices:
    """What the user has decided. Whatever is None is worked out from the file, or asked."""

    table: int | None = None  # from 1, as in `Contents.tables`
    column: int | None = None  # from 1, as in `Contents.columns`
    unit: str | None = None
    kind: str | None = None
    position: str | None = None
    scale: str | None = None
    remainder: str | None = None
    basis: str | None = None
    diameter: str | None = None
    particle_density: float | None = None  # kg/m³; used only for aerodynamic diameters
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    left_out: str | None = None
    total: float | None = None  # the whole sample, in the unit of the table's amounts
    sheet: int | None = None  # from 1, among those that are not empty
    sizes: str | None = None  # cells, such as "A2:A12"; with `values`, they take the place of `table` and `column`
    values: str | None = None
    stated_d50: str | None = None

    def __post_init__(self) -> None:
        unknown = [
            Problem(name, f"Must be one of: {', '.join(option.values)}.")
            for name, option in OPTIONS.items()
            if getattr(self, name) not in (None, *option.values)
        ]
        places = {"table": self.table, "column": self.column, "sheet": self.sheet}
        counted = [Problem(name, "Must be 1 or more.") for name, n in places.items() if n is not None and n < 1]
        density = outside("particle_density", self.particle_density, 50, 25_000, "kg/m³")
        refuse(unknown + counted + density + outside("total", self.total, 1e-12, 1e15))


class Decision(NamedTuple):
    """How one choice was settled."""

    value: str
    reason: str
    warning: str = ""  # for an assumption that the file does not confirm


CHOSEN = "as chosen"
Reading = dict[str, Decision]  # by the names in OPTIONS


class Question(InputError):
    """The file can be read in more than one way. `field` names the choice that settles it."""

    def __init__(self, field: str, cause: str, answers: Iterable[str] = (), advice: str = "") -> None:
        super().__init__(field, cause)
        labels = answers if isinstance(answers, Mapping) else {value: OPTIONS[field].values[value] for value in answers}
        self.answers: dict[str, str] = dict(labels)
        self.advice = advice  # for whoever can answer it
