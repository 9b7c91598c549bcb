"""The warnings that go with a result: where its numbers deserve less trust."""

from collections.abc import Iterator

import numpy as np

from cyclones.accuracy.likely_range import Ends
from cyclones.accuracy.spread import range_complaints
from cyclones.assessment.checks import NEED_SIZES, efficiency_limits, pressure_drop_limits
from cyclones.calculation.fan import fan_warnings
from cyclones.calculation.machine import choose_plates
from cyclones.case import Case
from cyclones.efficiency.measured import size_scale
from cyclones.fittings.mechanical import Mechanical
from cyclones.geometry import usual_inlet
from cyclones.models.ranges import untested_shape
from cyclones.models.registry import MEASURED_CURVE, chosen
from cyclones.models.swirl import radial_velocity
from cyclones.sentences import Sentence, to_warning, warn
from cyclones.sizes import Blend, SizeTable
from cyclones.train import RatedStage, Train

_NOTABLE_UNKNOWN = 0.02  # of the feed: a pan that could move the efficiency by less is not worth a warning
_NOTABLE_SHARE = 0.1  # of the emission or the pressure drop
_LIGHTEST_USUAL_PARTICLE = 100.0  # kg/m³
COMBUSTIBLE = warn(
    "combustible_dust",
    "This dust can burn or explode in air. The design has no explosion venting, suppression or isolation: have a "
    "specialist assess it (NFPA 660, or ATEX in Europe) before it is built.",
    severity="hazard",
)


def cautions(case: Case, train: Train, ends: Ends | None = None) -> list[str]:
    warnings = list(case.warnings)
    for role in ("efficiency", "pressure_drop"):
        model = f"{chosen(case.models, role).name} {role.replace('_', '-')} model"
        warnings += [text.reword("{model}: {text}.", model=model, text=text) for text in range_complaints(train, role)]
    plated = zip(train.stages, choose_plates(case, train), strict=True)
    by_stage = [[to_warning(text) for text in _of_stage(case, *pair) if text] for pair in plated]
    common = [text for text in by_stage[0] if all(text in own for own in by_stage)]
    warnings += [text.reword("{text}", 1, text=text) for text in common] if len(by_stage) == 1 else common
    warnings += [text.name_stage(n) for n, own in enumerate(by_stage, 1) for text in own if text not in common]
    if case.dust.density < _LIGHTEST_USUAL_PARTICLE:
        template = "The particle density, {density:g kg/m³}, is very low for a solid. Check its unit."
        warnings.append(warn("light_particles", template, density=case.dust.density))
    warnings += [*_fume(train), *_solids_from_rest(train), *_without_sizes(case), *_open_ends(case, train)]
    if case.fan:
        warnings += fan_warnings(case.fan, train)
    if ends is not None:
        warnings += _default_disagrees(case, ends)
    return [*warnings, COMBUSTIBLE] if case.dust.combustible else warnings


def _of_stage(case: Case, stage: RatedStage, plate: Mechanical) -> Iterator[str]:
    yield untested_shape(stage.geometry)
    yield from (*_assumptions(stage), *_inlet(stage), *_measured_curve(stage))
    yield from plate.warnings(stage.geometry, case.gas.temperature)


def _inlet(stage: RatedStage) -> Iterator[Sentence]:
    """A standard shape's own scroll is no news, and the likely range's sentence covers it."""
    inlet, models = stage.geometry.inlet, stage.duty.models
    if inlet.traits.tested:
        return
    if inlet.traits.rated_as_slot:
        jet = ", less the contraction of its jet" if chosen(models, "efficiency").inlets == "ratio" else ""
        text = f"A round pipe is calculated as the slot of its area and centre line{jet}. That is our approximation."
        yield warn("round_inlet", text, "note")
        return
    used = [chosen(models, role) for role in ("efficiency", "pressure_drop")]
    for name in dict.fromkeys(model.name for model in used if model.inlets == "slot"):
        text = f"{name} has no form for a scroll, and takes it for a slot. Muschelknautz and the default allow for it."
        yield warn("scroll_as_slot", text)
    if any(model.inlets == "ratio" for model in used) and inlet != usual_inlet(stage.geometry.ratios):
        yield warn(
            "inlet_scaled_from_slot",
            f"The {inlet.traits.noun} is calculated as a slot of the same area, scaled "
            "by the difference that Muschelknautz's method finds between the two. That is our approximation.",
            severity="note",
        )


def _fume(train: Train) -> Iterator[Sentence]:
    """A loading limit takes the same share of every size, and in a real cyclone fume follows the gas."""
    model, feed = chosen(train.duty.models, "efficiency"), train.duty.feed
    if not (model.uses_loading and train.duty.sizes_known):
        return
    size = train.cut_size / 3
    fine = feed.sizes_um * 1e-6 < size
    sizes, masses = feed.sizes_um[fine] * 1e-6, feed.fractions[fine]
    credited = masses @ (train.grade_efficiency(sizes) - train.vortex_efficiency(sizes))
    escaping = max(1 - train.efficiency, 1e-12)
    if credited > max(_NOTABLE_SHARE * escaping, 1e-6):
        yield warn(
            "fume_credited",
            f"{model.name}'s loading limit counts {100 * credited / masses.sum():.0f} % of the dust finer than "
            f"{size * 1e6:.2g} µm, a third of the cut size, as caught. That is {_digits(100 * credited)} % of the "
            f"feed. If it escapes, as fume does, the emission is {_digits(1 + credited / escaping)} times as high.",
        )


def _solids_from_rest(train: Train) -> Iterator[Sentence]:
    first = train.stages[0]
    extra = first.stream.loading * first.inlet_velocity**2
    if train.duty.entry_velocity is None and extra > _NOTABLE_SHARE * train.pressure_drop:
        text = (
            "If the solids enter from rest, bringing them up to speed adds {extra:s Pa} ({share:.0f} %) to the "
            "pressure drop. Give their entry speed to count that."
        )
        yield warn("solids_acceleration", text, extra=_digits(extra), share=100 * extra / train.pressure_drop)


def _without_sizes(case: Case) -> Iterator[Sentence]:
    if case.dust.sizes is not None:
        return
    if any(getattr(case.limits, key) is not None for key in NEED_SIZES):
        text = "The limits on overall efficiency and emission are not checked: they need the dust's size analysis."
        yield warn("limits_need_sizes", text)
    if case.dust.loading and (model := chosen(case.models, "efficiency")).uses_loading:
        text = f"{model.name}'s loading limit needs the dust's size analysis, so the grade curve leaves it out."
        yield warn("loading_limit_needs_sizes", text, "note")


def _default_disagrees(case: Case, ends: Ends) -> Iterator[Sentence]:
    if ends.centre is ends.train:
        return
    own, default = (
        [*efficiency_limits(train, case.limits), *pressure_drop_limits(train, case.limits)]
        for train in (ends.train, ends.centre)
    )
    for met, other in zip(own, default, strict=True):
        if met.passed and not other.passed:
            text = f"{met.label}: the chosen model meets this limit, but the default model misses it."
            yield warn("default_misses_limit", text)


def _digits(value: float) -> str:
    return f"{float(f'{value:.2g}'):.10g}"


def _assumptions(stage: RatedStage) -> Iterator[Sentence]:
    """Every model assumes Stokes drag and an incompressible gas."""
    stream = stage.stream
    # A particle of the cut size stays put, so it slips through the gas at the gas's own inward speed.
    reynolds = stream.gas_density * radial_velocity(stage.geometry, stream) * stage.cut_size / stream.viscosity
    if reynolds > 1:
        text = f"The cut particle's Reynolds number is {reynolds:.3g}. Above 1, Stokes drag overstates the efficiency."
        yield warn("stokes_drag", text)
    if (share := stage.pressure_drop / stream.pressure) > 0.1:
        text = f"The pressure drop is {100 * share:.0f} % of the absolute pressure; the models hold up to 10 %."
        yield warn("compressible_flow", text)
    if (mach := stage.outlet_velocity / stream.sound_speed) > 0.3:
        yield warn("high_mach_number", f"The outlet velocity is Mach {mach:.2f}; the models hold up to Mach 0.3.")


def _measured_curve(stage: RatedStage) -> Iterator[Sentence]:
    duty = stage.duty
    if duty.models.efficiency != MEASURED_CURVE or (test := duty.models.measured_curve) is None:
        return
    scale = size_scale(stage.geometry, stage.stream, test) * duty.calibration.cut_size_factor
    finest, coarsest = test.sizes_um[0] * scale, test.sizes_um[-1] * scale
    unknown = duty.feed.undersize(finest) * test.efficiencies[0]
    unknown += (1 - duty.feed.undersize(coarsest)) * (1 - test.efficiencies[-1])
    text = "The measured curve holds only if this cyclone has the same proportions as the one tested."
    yield warn("measured_curve_shape", text, "note")
    if unknown > 0.005 and duty.sizes_known:
        yield warn(
            "measured_curve_span",
            f"The measured curve covers {finest:.3g} to {coarsest:.3g} µm here. The dust outside that span leaves "
            f"up to {100 * unknown:.1f} points of efficiency unknown.",
        )


def _open_ends(case: Case, train: Train) -> Iterator[Sentence]:
    """What a table's pan and its missing top leave unknown."""
    sizes = case.dust.sizes
    parts = [(sizes, 1.0)]
    if isinstance(sizes, Blend):
        parts = [(sizes.first, sizes.first_fraction), (sizes.second, 1 - sizes.first_fraction)]
    for table, weight in parts:
        if not isinstance(table, SizeTable):
            continue
        total = sum(table.mass_fractions) + table.oversize_fraction
        if abs(total - 1) > 1e-4:
            text = f"The size table adds up to {100 * total:.2f} % and was scaled to 100 %."
            yield warn("size_table_scaled", text, "note")
        pan, top = table.edges_um[1], table.edges_um[-1]
        none, middle, at_pan, at_top = train.grade_efficiency(np.array([1e-6, pan / 2, pan, top]) * 1e-6)
        in_pan = weight * table.mass_fractions[0] if table.edges_um[0] == 0 else 0.0
        if in_pan * (at_pan - none) > _NOTABLE_UNKNOWN:
            low, high = (np.clip(train.efficiency + in_pan * (end - middle), 0, 1) for end in (none, at_pan))
            yield warn(
                "unknown_fines",
                f"{100 * in_pan:.3g} % of the dust is known only to be finer than {pan:.3g} µm, and is counted at "
                f"{pan / 2:.3g} µm. The overall efficiency could be anywhere from {100 * low:.1f} to "
                f"{100 * high:.1f} %. Measure the fines.",
            )
        if oversize := weight * table.oversize_fraction:
            gain = 100 * oversize * (1 - at_top)
            effect = f"could be up to {gain:.2f} points higher" if gain >= 0.01 else "moves by under 0.01 points"
            yield warn(
                "unknown_oversize",
                f"{100 * oversize:.3g} % of the dust is known only to be coarser than {top:.3g} µm, and is counted "
                f"at that size. The overall efficiency {effect}.",
                severity="note",
            )
