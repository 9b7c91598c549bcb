"""Calculate one case with every model."""

import argparse
import json
from dataclasses import asdict

from cyclonedesk.commands import cases
from cyclones.design import calculate
from designs.comparison.ranking import rankings
from designs.comparison.recommended import recommend_models
from designs.report import build
from designs.report.models_used import STANDING_MEANING, with_standing
from designs.report.text import table_lines


def run(args: argparse.Namespace) -> int:
    case = cases.load(args.case)
    result = calculate(case)
    picks, report = recommend_models(case, result), build(case, result, args.units)
    ranked = rankings(report)
    if args.json:
        advice = [{"quantity": pick.quantity, "key": pick.model.key, "reason": pick.reason} for pick in picks]
        spread = asdict(result)["spread"] | {"curve_sizes_um": result.curve_sizes_um, "recommended": advice}
        for one in ranked:
            models = [asdict(model) | {"measured_error": one.errors.get(model.key)} for model in one.predictions]
            spread[f"{one.role}_models"] = models
        print(json.dumps(spread | {"likely": result.likely and asdict(result.likely)}, allow_nan=False))
        return 0
    spreads = [f"  {row.label}: {row.spread}" for row in report.headlines if row.spread]
    blocks = [
        *([*table_lines(one.table), f"  {one.table.note}"] for one in ranked),
        [STANDING_MEANING],
        ["Spread", *spreads, f"  {report.spread_note}"],
        [
            "Altmeyer's advice, which the default does not follow",
            *(f"  {p.quantity}: {with_standing(p.model.name, p.model.standing)}. {p.reason}" for p in picks),
        ],
    ]
    print("\n\n".join(filter(None, ("\n".join(block) for block in blocks))))
    return 0
