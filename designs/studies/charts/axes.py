"""What the studies' charts share."""

from typing import TYPE_CHECKING

from cyclones.numerics.arrays import Values
from materials.charts import ORANGE
from materials.units import QUANTITIES

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def convert(values: Values, kind: str, units: str) -> Values:
    return QUANTITIES[kind].unit(units).from_si(values)


def with_unit(label: str, kind: str, units: str) -> str:
    return f"{label} ({QUANTITIES[kind].unit(units).symbol})"


def limit_line(axes: "Axes", limit: float | None, kind: str, units: str, *, vertical: bool = False) -> None:
    if limit is not None:
        draw = axes.axvline if vertical else axes.axhline
        draw(convert(limit, kind, units), color=ORANGE, linewidth=1.1, linestyle="-.", label="Your limit")


def shared_legend(figure: "Figure") -> None:
    """Under the figure, with each label once."""
    handles = {handle.get_label(): handle for axes in figure.axes for handle in axes.get_legend_handles_labels()[0]}
    if handles:
        figure.legend(handles=list(handles.values()), loc="outside lower center", ncols=len(handles))
