"""The colours of every chart, and how a matplotlib figure becomes inline SVG for a page or a PDF.

Matplotlib takes about a second to import, so that waits for the first figure.
"""

import io
import math
import re
import threading
import warnings
from functools import cache
from typing import TYPE_CHECKING, Literal

from django.utils.crypto import get_random_string
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INK, MUTED, GRID = "#1f2933", "#52606d", "#dfe3e8"
# After Okabe and Ito's colours for colour-blind readers, darkened to hold on white.
BLUE, ORANGE, GREEN, PURPLE, GOLD, SKY = PALETTE = ("#0b5c9c", "#c2500a", "#00795c", "#9c4a86", "#8f6a00", "#3690c0")
FONTS = "Liberation Sans, Arial, Helvetica, sans-serif"

# matplotlib only measures the text. The browser or Pango draws it, with fonts that have the glyph.
warnings.filterwarnings("ignore", message=r"Glyph \d+ .* missing from")

_drawing = threading.Lock()  # matplotlib's text and font caches are shared by all figures


@cache
def _load_figure_class() -> type["Figure"]:
    """Once: matplotlib's settings are global, so changing them for one chart would race with other threads."""
    import matplotlib.figure

    matplotlib.rcParams.update(
        {
            "svg.fonttype": "none",
            "text.parse_math": False,  # a "$" in a user's name stays a dollar sign
            "figure.facecolor": "none",
            "axes.facecolor": "none",
            "font.size": 9,
            "text.color": INK,
            "axes.prop_cycle": f"cycler(color={list(PALETTE)})",
            "axes.edgecolor": MUTED,
            "axes.labelcolor": INK,
            "axes.linewidth": 0.7,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "axes.axisbelow": True,
            "axes.formatter.useoffset": False,
            "axes.formatter.limits": (-6, 9),
            "grid.color": GRID,
            "grid.linewidth": 0.6,
            "xtick.color": MUTED,
            "ytick.color": MUTED,
            "lines.linewidth": 1.6,
            "legend.frameon": False,
            "legend.fontsize": 8.5,
        }
    )
    return matplotlib.figure.Figure


def new_figure(width: float = 6.4, height: float = 3.6) -> "Figure":
    """An empty figure, sized in inches. Add axes with `figure.subplots()`; never use pyplot, which is global."""
    return _load_figure_class()(figsize=(width, height), layout="constrained")


def log_axis(axes: "Axes", which: Literal["x", "y"], low: float, high: float) -> None:
    """Make an axis logarithmic, with plain numbers: 0.1, 1, 10."""
    from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

    axes.set(**{f"{which}scale": "log", f"{which}lim": (low, high)})
    decades = math.log10(high / low)
    steps = (1,) if decades > 3.5 else (1, 2, 5) if decades > 1.1 else (1, 1.5, 2, 3, 4, 5, 7)
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_locator(LogLocator(subs=steps, numticks=15))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_locator(NullLocator())


def size_axis(axes: "Axes", low_um: float, high_um: float, label: str = "Particle size (µm)") -> None:
    log_axis(axes, "x", low_um, high_um)
    axes.set_xlabel(label)


def to_svg(figure: "Figure", title: str) -> SafeString:
    """Inline SVG as wide as its container. `title` is what a screen reader says."""
    from matplotlib.backends.backend_svg import FigureCanvasSVG

    buffer = io.StringIO()
    with _drawing:
        FigureCanvasSVG(figure).print_svg(buffer)  # savefig would lay it out and draw it twice
    # matplotlib escapes text, so "<" and ">" only ever bound its own tags.
    body = buffer.getvalue().partition("</metadata>")[2]
    body = re.sub(r"<style.*?</style>", "", body, flags=re.DOTALL)  # its "*" rule would restyle the whole page
    suffix = get_random_string(6)
    body = re.sub(r"<[^>]+>", lambda tag: _for_inline_use(tag[0], suffix), body)
    width, height = figure.get_size_inches() * 72
    return mark_safe(
        f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" class="chart" role="img" '
        f'aria-label="{escape(title)}" viewBox="0 0 {width:g} {height:g}" font-family="{FONTS}" '
        f'stroke-linejoin="round" style="width: 100%; height: auto">{body}'
    )


def _for_inline_use(tag: str, suffix: str) -> str:
    """Let the root choose the font, and keep ids apart from those of other charts on the page."""
    tag = re.sub(r'font-family: [^;"]*;? ?', "", tag)
    return re.sub(r'(\bid="|href="#|url\(#)([^")]+)', rf"\1\2-{suffix}", tag)
