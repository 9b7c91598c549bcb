"""What the page, the report, the PDF and the command all show of one run."""

import json
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import SafeString

from cfd.checks import check_ranges, describe_mesh_effect, describe_purpose, list_cautions
from cfd.choices import TURBULENCE_NAMES
from cfd.report import charts
from cfd.results import Results, find_cut_size
from designs.report.rows import (
    NO_VALUE,
    TEXT,
    Entry,
    Table,
    Value,
    section,
    side_by_side,
    stack_sections,
    to_list_table,
)
from materials.units import show

LIKE_FOR_LIKE = "The default models are also on clean gas here, and for one cyclone without any manifold or duct."


@dataclass(frozen=True)
class Content:
    results: Results
    units: str

    @property
    def title(self) -> str:
        results = self.results
        return f"Stage {results.subject.stage}: {TURBULENCE_NAMES[results.turbulence]}, {results.mesh} mesh"

    @property
    def proviso(self) -> str:
        """It goes wherever a number of the run goes."""
        if faults := check_ranges(self.results):  # an earlier release may have stored them
            return f"Do not use these results. {faults[0]}"
        return f"{describe_purpose(self.results)} {describe_mesh_effect(self.results)}"

    @property
    def cautions(self) -> list[str]:
        return list_cautions(self.results)

    @property
    def brief(self) -> Table:
        note = f"{LIKE_FOR_LIKE} So they may differ from the design's numbers."
        return self._compare("drop", "cut", note=note)

    @property
    def comparison(self) -> Table:
        note = (
            "The Euler number is the pressure drop in inlet velocity heads. It is taken from the inlet to the end of "
            "an outlet pipe 1.5 body diameters long, and to a tap in that pipe's wall, 0.5 body diameters above the "
            f"roof. The tap leaves out the swirl that is lost further on. {LIKE_FOR_LIKE}"
        )
        return self._compare("euler", "tap_euler", "drop", "tap_drop", "cut", "cut_low", "cut_high", "swirl", note=note)

    @property
    def laden(self) -> Table | None:
        """The run with dust beside the clean one."""
        results, laden = self.results, self.results.laden
        if laden is None:
            return None
        columns = []
        for run, loading in ((results, 0), (laden, laden.dust.loading_kg_kg)):
            entries: list[Entry] = [
                ("loading", "Dust loading", loading * results.subject.gas_density_kg_m3, "loading"),
                ("euler", "Euler number to the outlet", _round(run.euler_number), "ratio"),
                ("drop", "Pressure drop", _round(run.pressure_drop_pa), "pressure_drop"),
                ("swirl", "Peak swirl over inlet velocity", _round(results.find_peak_swirl(run.section)), "ratio"),
            ]
            columns.append(section("cfd_laden", "", self.units, entries))
        return side_by_side("cfd_laden", "What the dust does to the flow", columns, ("Clean gas", "With dust"))

    @property
    def factors(self) -> Table | None:
        if (laden := self.results.laden) is None:
            return None
        ratios = [("simulation", laden.euler_ratio), *laden.factors.items()]
        entries: list[Entry] = [
            (key, key.title(), round(ratio, 2), "ratio") if ratio else (key, key.title(), "Out of range", TEXT)
            for key, ratio in ratios
        ]
        note = "The three published factors depend on the loading alone. Agreement with one of them is no validation."
        return to_list_table(
            section("cfd_factors", "Pressure drop with dust, over the clean one", self.units, entries), note
        )

    @property
    def laden_run(self) -> Table | None:
        if (laden := self.results.laden) is None:
            return None
        sizes = laden.dust.sizes_um
        entries: list[Entry] = [
            ("finest", "Finest size tracked", _round(sizes[0], 2), "micrometres"),
            ("coarsest", "Coarsest size tracked", _round(sizes[-1], 2), "micrometres"),
            ("held", "Dust still circling when tracking ends", round(laden.held_fraction, 2), "fraction"),
            ("packing", "Most of a cell that dust fills", _round(laden.largest_volume_fraction, 2), "fraction"),
            ("drift", "Drift of the pressure drop", round(abs(laden.health.drift), 3), "fraction"),
            ("scatter", "Scatter of the pressure drop", round(laden.health.scatter, 3), "fraction"),
        ]
        return to_list_table(section("cfd_laden_run", "The run with dust and its checks", self.units, entries))

    @property
    def laden_tables(self) -> list[Table]:
        return [table for table in (self.laden, self.factors, self.laden_run) if table]

    @property
    def fates(self) -> Table:
        lines = [
            section(
                "fates",
                str(show(_round(fates.size_um, 2), "micrometres", self.units)),
                self.units,
                [
                    (key, key.title(), round(getattr(fates, key), 2), "fraction")
                    for key in ("caught", "escaped", "airborne")
                ],
            )
            for fates in self.results.grade
        ]
        note = (
            "Airborne particles were still circling when the tracking ended, and the cut size leaves them out. "
            "It is read between two of these sizes, and chance moves each share by about 6 points, so it is rough."
        )
        return stack_sections("cfd_fates", "What became of particles in clean gas", "Size", lines, note)

    @property
    def meshes(self) -> Table | None:
        if not self.results.other_meshes:
            return None
        lines = []
        for run in self.results.meshes:
            entries: list[Entry] = [
                ("cells", "Cells", run.cells, "count"),
                ("euler", "Euler number", _round(run.euler_number), "ratio"),
                ("cut", "Cut size", _round(run.cut_size_um, 2), "micrometres"),
            ]
            lines.append(section("meshes", run.mesh.title(), self.units, entries))
        return stack_sections("cfd_meshes", "The same cyclone on each mesh", "Mesh", lines)

    @property
    def run(self) -> Table:
        subject, health = self.results.subject, self.results.health
        entries: list[Entry] = [
            ("diameter", "Body diameter", subject.diameter_m, "dimension"),
            ("flow", "Flow through one cyclone", subject.flow_m3_s, "flow"),
            ("velocity", "Inlet velocity", subject.inlet_velocity, "velocity"),
            ("density", "Gas density", subject.gas_density_kg_m3, "density"),
            ("viscosity", "Gas viscosity", subject.viscosity_pa_s, "viscosity"),
            ("particles", "Particle density", subject.particle_density_kg_m3, "density"),
            ("cells", "Cells", self.results.cells, "count"),
            ("balance", "Error in the flow balance", round(health.flow_imbalance, 4), "fraction"),
            ("drift", "Drift of the pressure drop", round(abs(health.drift), 3), "fraction"),
            ("shape", "Shape of the swirl", "As expected", TEXT),
        ]
        return to_list_table(section("cfd_run", "The run and its checks", self.units, entries))

    @property
    def tables(self) -> list[Table]:
        return [table for table in (self.comparison, self.meshes, self.fates, self.run, *self.laden_tables) if table]

    def section_chart(self) -> SafeString:
        return charts.draw_section(self.results, self.units)

    def dust_chart(self) -> SafeString | None:
        laden = self.results.laden
        return charts.draw_dust(self.results, laden, self.units) if laden else None

    def profile_chart(self) -> SafeString:
        return charts.draw_profile(self.results, self.units)

    def grade_chart(self) -> SafeString:
        return charts.draw_grade(self.results)

    def _compare(self, *keys: str, note: str = "") -> Table:
        results, head = self.results, self.results.subject.velocity_head
        labels = {
            "euler": ("Euler number to the outlet", "ratio"),
            "tap_euler": ("Euler number to the wall tap", "ratio"),
            "drop": ("Pressure drop", "pressure_drop"),
            "tap_drop": ("Pressure drop to the wall tap", "pressure_drop"),
            "cut": ("Cut size", "micrometres"),
            "cut_low": ("Cut size if all airborne particles are caught", "micrometres"),
            "cut_high": ("Cut size if they all escape", "micrometres"),
            "swirl": ("Peak swirl over inlet velocity", "ratio"),
        }
        simulated: dict[str, Value] = {
            "euler": _round(results.euler_number),
            "tap_euler": _round(results.tap_euler_number),
            "drop": _round(results.pressure_drop_pa),
            "tap_drop": _round(results.tap_euler_number * head),
            "cut": _round(results.cut_size_um, 2) or NO_VALUE,
            "cut_low": _round(find_cut_size(results.grade, "caught"), 2),
            "cut_high": _round(find_cut_size(results.grade, "escaped"), 2),
            "swirl": _round(results.peak_swirl),
        }
        default: dict[str, Value] = {}
        if models := results.default:
            default = {"euler": models.euler_number, "drop": models.euler_number * head, "cut": models.cut_size_um}
        columns = [
            section("cfd", "", self.units, [(key, labels[key][0], values.get(key), labels[key][1]) for key in keys])
            for values in (simulated, default)
        ]
        return side_by_side("cfd", "Beside the default models", columns, ("Simulation", "Default models"), note)


def load_content(results: dict[str, Any], units: str) -> Content:
    return Content(Results.model_validate_json(json.dumps(results)), units)


def _round(value: float | None, digits: int = 3) -> float | None:
    return None if value is None else float(f"{value:.{digits}g}")
