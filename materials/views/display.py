"""What sizes/_distribution.html shows of a distribution."""

from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from django.urls import reverse
from django.utils.http import urlencode

from cyclones.numerics.size_fits import Fit, fit_table
from cyclones.sizes import Distribution, SizeTable
from materials.sizes.chart import size_chart
from materials.sizes.forms import write_sizes
from materials.sizes.summary import describe, means, open_end_warnings, percentiles


class ClassRow(NamedTuple):
    low_um: float
    high_um: float | None  # None for what is only known to be coarser
    percent: float
    undersize: float


def display(distribution: Distribution, stated_d50_um: float | None = None) -> dict[str, Any]:
    table = distribution if isinstance(distribution, SizeTable) else None
    fits = fit_table(table) if table else []
    return {
        "description": describe(distribution),
        "percentiles": percentiles(distribution),
        "means": means(distribution),
        "warnings": open_end_warnings(distribution),
        "chart": size_chart(distribution, fits, stated_d50_um),
        "fits": [_fit_row(fit) for fit in fits],
        "classes": _class_rows(table) if table else [],
    }


def _fit_row(fit: Fit) -> dict[str, Any]:
    values = {name: f"{value:.4g}" for name, value in write_sizes(fit.distribution).items()}
    if "d63_um" in values:
        values = {"size_um": values["d63_um"], "point": "d63_um", "spread": values["spread"]}
    return {
        "description": describe(fit.distribution),
        "rms": 100 * fit.rms_error,
        "worst": 100 * fit.worst_error,
        "worst_at_um": fit.worst_at_um,
        "url": f"{reverse('sizes:enter', args=[fit.distribution.kind])}?{urlencode(values)}",
    }


def _class_rows(table: SizeTable) -> list[ClassRow]:
    shares = [100 * fraction for fraction in table.mass_fractions]
    classes = zip(pairwise(table.edges_um), shares, accumulate(shares), strict=True)
    rows = [ClassRow(low, high, share, undersize) for (low, high), share, undersize in classes]
    if table.oversize_fraction:
        rows.append(ClassRow(table.edges_um[-1], None, 100 * table.oversize_fraction, 100))
    return rows
