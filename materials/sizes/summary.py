"""What can be said of a size distribution in a few numbers, and what a table leaves unknown."""

from typing import NamedTuple

from cyclones.sizes import Blend, Distribution, LogNormal, Percentiles, RosinRammler, SizeTable

FORM_NAMES = {
    "table": "Table",
    "log-normal": "Log-normal",
    "rosin-rammler": "Rosin-Rammler",
    "percentiles": "D10, D50, D90",
    "blend": "Blend",
}
_MUCH_IN_PAN, _MUCH_OVERSIZE = 0.02, 0.005


class Percentile(NamedTuple):
    label: str
    size_um: float | None
    unknown: str


class Means(NamedTuple):
    sauter_um: float
    de_brouckere_um: float
    caution: str


def describe(distribution: Distribution) -> str:
    """Its form and parameters, in a phrase."""
    match distribution:
        case LogNormal(median, gsd, low, high):
            cut = "".join(f", nothing {side} {size:.4g} µm" for side, size in (("below", low), ("above", high)) if size)
            return f"Log-normal, mass median {median:.4g} µm, geometric standard deviation {gsd:.3g}{cut}"
        case RosinRammler(d63, spread):
            return f"Rosin-Rammler, 63.2 % size {d63:.4g} µm, spread {spread:.3g}"
        case Percentiles():
            return "Two log-normal halves through D10, D50 and D90"
        case SizeTable(edges, fractions):
            return f"Table of {len(fractions)} class{'es' * (len(fractions) > 1)}, {edges[0]:.4g} to {edges[-1]:.4g} µm"
        case Blend(first, second, share):
            return f"Blend: {100 * share:.4g} % of the mass ({describe(first)}), and the rest ({describe(second)})"


def pan_fraction(table: SizeTable) -> float:
    return table.mass_fractions[0] if table.edges_um[0] == 0 else 0.0


def percentile_um(distribution: Distribution, fraction: float) -> float | None:
    """The size with this share of the mass below it. None where that lies in a pan or past the end of a table."""
    size = distribution.quantile_um(fraction)
    for table in _tables(distribution):
        in_pan = pan_fraction(table) and size < table.edges_um[1] * (1 - 1e-9)
        if in_pan or (table.oversize_fraction and size > table.edges_um[-1] * (1 + 1e-12)):
            return None
    return size


def percentiles(distribution: Distribution) -> list[Percentile]:
    """D10, D50 and D90, each with the reason if it is unknown."""
    found = []
    for share in (0.1, 0.5, 0.9):
        size = percentile_um(distribution, share)
        in_pan = any(share <= distribution.undersize(t.edges_um[1]) for t in _tables(distribution) if pan_fraction(t))
        unknown = "" if size else "in the pan" if in_pan else "past the table"
        found.append(Percentile(f"D{100 * share:.0f}", size, unknown))
    return found


def means(distribution: Distribution) -> Means:
    """D[3,2] and D[4,3], over the classes that a design uses."""
    classes, tables = distribution.classes(), _tables(distribution)
    cautions = []
    if any(pan_fraction(table) >= _MUCH_IN_PAN for table in tables):
        cautions.append("The Sauter mean is rough, as the sizes in the pan are unknown.")
    if any(table.oversize_fraction >= _MUCH_OVERSIZE for table in tables):
        cautions.append("The De Brouckere mean is too low, as the coarsest sizes are unknown.")
    return Means(float(classes.sauter_mean_um), float(classes.de_brouckere_mean_um), " ".join(cautions))


def open_end_warnings(distribution: Distribution) -> list[str]:
    warnings = []
    for table, share in _tables(distribution).items():
        pan, oversize = share * pan_fraction(table), share * table.oversize_fraction
        if pan >= _MUCH_IN_PAN:
            edge = table.edges_um[1]
            warnings.append(
                f"{100 * pan:.3g} % of the mass is in the pan, finer than {edge:.4g} µm, and its sizes are unknown. "
                f"It is counted as {edge / 2:.3g} µm, so the efficiency is uncertain by up to {100 * pan:.3g} "
                "percentage points."
            )
        if oversize >= _MUCH_OVERSIZE:
            edge, reached = table.edges_um[-1], 100 * (1 - table.oversize_fraction)
            warnings.append(
                f"The table stops at {reached:.4g} % and was not rescaled: {100 * oversize:.3g} % of the mass is only "
                f"known to be coarser than {edge:.4g} µm. It is counted as that size, so the efficiency is understated "
                "if the cyclone lets any of that size through."
            )
    return warnings


def _tables(distribution: Distribution) -> dict[SizeTable, float]:
    """The measured tables in a distribution, with each one's share of the mass."""
    parts: list[tuple[Distribution, float]] = [(distribution, 1.0)]
    if isinstance(distribution, Blend):
        parts = [
            (distribution.first, distribution.first_fraction),
            (distribution.second, 1 - distribution.first_fraction),
        ]
    return {part: share for part, share in parts if isinstance(part, SizeTable) and share > 0}
