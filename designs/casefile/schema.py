"""Every key of a case file, and its type. A key that is left out, or null, takes the default in `cyclones.case`.

A section derives its plain keys from the engine's declarations, and lists only those that the reader resolves.
Ranges are the engine's to check. The manual's reference of keys is generated from the descriptions here.
"""

# mypy: disable-error-code="misc"
# (it cannot see into a base class that a function makes)

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field, ValidationInfo, create_model, field_validator

from cyclones.calculation.inputs import list_inputs
from cyclones.case import MAX_STAGES, Dust, Fan, Gas, Limits, MeasuredCurve, Operating, Prices, Targets
from cyclones.errors import refuse
from cyclones.fittings.ductwork import BankLayout, Duct
from cyclones.fittings.mechanical import Mechanical
from cyclones.inlet import InletKind
from cyclones.sentences import Severity
from cyclones.sizes import MAX_CLASSES
from cyclones.strength.table import MAX_ROWS
from designs.casefile import values as v
from designs.text import DETAIL_LIMITS, text_problems
from materials.schemas import Name, Number, Section
from materials.sizes.forms import Sizes

FORMAT = 2  # the one that is written
FORMATS = (1, FORMAT)
MAX_FAN_POINTS = 100
NO_FACTOR = "none"  # as a loading factor

_Constants: TypeAlias = Annotated[dict[Name, Number], Field(max_length=20)]
_Column: TypeAlias = Annotated[list[Number], Field(max_length=MAX_ROWS)]
_Curve: TypeAlias = Annotated[list[Number], Field(max_length=MAX_CLASSES)]


def _derive(section: type, *, required: bool = False) -> type[Section]:
    """A base class with a key for each input that the engine's dataclass declares."""
    keys: dict[str, Any] = {}
    for key, one in list_inputs(section).items():
        about = Field(... if required else None, title=one.label, description=one.help or None)
        keys[key] = (v.find_type(one) if required else v.find_type(one) | None, about)
    return create_model(section.__name__, __base__=Section, **keys)


class HazardsSection(Section):
    """Written by CycloneDesk in place of a composition: what the gas holds that burns, poisons or corrodes."""

    so2_fraction: Number | None = None
    so3_fraction: Number | None = None
    hcl_fraction: Number | None = None
    flue_gas: v.Flag | None = None
    flammability: Number | None = None
    toxicity: Number | None = None
    flammable: v.Text | None = None
    toxic: v.Text | None = None
    unknown: v.Text | None = None


class GasSection(_derive(Gas)):
    """`name` is a catalog gas, by name or formula, and `composition` can take its place.

    `density`, `viscosity` and `compressibility` replace the calculated ones. With the first two, no name is needed.
    The third is Z at the inlet over Z at normal conditions, and is 1 for an unknown gas.
    """

    composition: dict[Name, v.Fraction] | None = Field(
        None,
        description="Mole fractions by name or formula. They must add up to 1 within 0.005, and are then scaled to 1.",
    )
    relative_humidity: v.Fraction | None = Field(
        None, description="Adds water vapour to a dry gas, at the inlet's temperature."
    )
    temperature: v.Temperature
    pressure: v.Pressure | None = Field(
        None,
        description="Or gauge, if its unit says so, such as kPa(g). Left out, it is the atmosphere's at `altitude`.",
    )
    altitude: v.Length | None = Field(
        None,
        description="Sets the atmosphere (US Standard) for gauge pressures and outside the plate. Default: sea level.",
    )
    water_fraction: v.Fraction | None = Field(None, description="Written by CycloneDesk in place of a composition.")
    hazards: HazardsSection | None = None


class BasisSection(Section):
    """Written by CycloneDesk beside a value that it has converted, to record how that was stated."""

    unit: Name | None = None
    temperature: v.Temperature | None = None
    pressure: Number | None = None
    water_fraction: v.Fraction | None = None
    oxygen_fraction: v.Fraction | None = None
    reference_oxygen: v.Fraction | None = None
    oxygen_in_air: v.Fraction | None = None


class DustSection(_derive(Dust)):
    """Give `category`, a catalog dust, or `density`. Efficiency and emission need `sizes`, which needs `loading`."""

    loading: v.Loading | None = Field(
        None,
        description="A mass flow needs `flow`, and holds at other gas flows. Otherwise the concentration does.",
    )
    sizes: Sizes | None = Field(None, description="Left out until the dust has been analysed.")
    reference_oxygen: v.Fraction | None = Field(
        None, description="The oxygen content that a loading on dry gas is corrected to."
    )
    combustible: v.Flag | None = Field(
        None, description="Puts a note on the result and the sheet. If left out, the category says."
    )
    loading_basis: BasisSection | None = None
    solid_up_to: v.Temperature | None = Field(
        None,
        description="For a dust with no melting point: it is known to be solid up to this. Default: the category's.",
    )


class MeasuredCurveSection(_derive(MeasuredCurve, required=True)):
    """A vendor's or a test's grade curve, and the conditions it was taken at."""

    sizes_um: _Curve = Field(description="Rising.")
    efficiencies: _Curve = Field(description="One fraction for each size.")


class ModelsSection(Section):
    """A model that is left out is the default: consensus, and barth with the briggs factor."""

    efficiency: Name | None = Field(
        None, description="A key or a name from docs/models.md. With a calibration, the default is the one fitted."
    )
    pressure_drop: Name | None = Field(None, description="Likewise.")
    loading_factor: Name | None = Field(
        None,
        description='How dust lowers the pressure drop, or "none". A named pressure-drop model has none by default.',
    )
    efficiency_constants: _Constants | None = Field(None, description='Such as {"turns": 8} for Lapple.')
    pressure_drop_constants: _Constants | None = Field(None, description="Likewise.")
    measured_curve: MeasuredCurveSection | None = None


class RatiosSection(Section):
    """Each dimension over the body diameter."""

    inlet_height: Number | None = Field(
        None, description="Left out for a round inlet. For an axial one, the height of the vanes."
    )
    inlet_width: Number = Field(
        description="A round pipe's bore, or the gap between an axial inlet's hub and the barrel."
    )
    outlet_diameter: Number
    vortex_finder_length: Number
    barrel_height: Number
    total_height: Number
    dust_outlet_diameter: Number


class DimensionsSection(Section):
    """Inside lengths."""

    inlet_height: v.Length | None = Field(None, description="Left out for a round inlet.")
    inlet_width: v.Length
    outlet_diameter: v.Length
    vortex_finder_length: v.Length
    barrel_height: v.Length
    total_height: v.Length
    dust_outlet_diameter: v.Length


class InletSection(Section):
    """`wrap_degrees` is for a scroll, and the vanes are for an axial inlet."""

    kind: InletKind | None = Field(
        None, description="A scroll's duct starts wholly outside the barrel, and a half scroll's by half of its width."
    )
    wrap_degrees: Number | None = Field(None, description="Default: 180.")
    vanes: v.Whole | None = Field(None, description="Default: 8.")
    vane_angle_degrees: Number | None = Field(None, description="To the horizontal. Default: 25.")
    vane_thickness_ratio: Number | None = Field(None, description="Over the body diameter. Default: 0.008.")
    vane_shape: Literal["straight", "curved", "twisted"] | None = Field(None, description="Default: straight.")


class BankSection(_derive(BankLayout)):
    """Joins the cyclones by manifolds, or axial tubes by a casing. Left out, `layout` is "row" or "casing"."""


class DuctSection(_derive(Duct)):
    """A round duct from the stage before. It costs pressure, and is not built."""

    length: v.Length


class StageSection(Section):
    """`configuration`, which is only a label beside `ratios` or `dimensions`. Leave `diameter` out to solve for it."""

    configuration: Name | None = Field(
        None, description="A shape from docs/catalogs.md, by key or name, or one of the team's own."
    )
    ratios: RatiosSection | None = Field(None, description="In place of a configuration.")
    diameter: v.Length | None = Field(None, description="Inside the body.")
    parallel: v.Whole | None = Field(None, description="How many equal cyclones share the flow. Default: 1.")
    match_outlet_velocity: v.Flag | None = Field(
        None, description="Sizes the stage so that its inlet velocity is the outlet velocity of the stage before."
    )
    dimensions: DimensionsSection | None = Field(None, description="In place of ratios. It needs `diameter`.")
    inlet: InletSection | None = Field(
        None,
        description='"round" is short for {"kind": "round"}. If left out, a named shape\'s usual one, or else a slot.',
    )
    by_dimensions: v.Flag | None = Field(None, description="Written by CycloneDesk: the ratios were typed as lengths.")
    bank: BankSection | None = Field(None, description="See docs/banks.md.")
    duct: DuctSection | None = None


class TargetsSection(_derive(Targets)):
    """Values to hit exactly, one for each unknown: the flow, the diameter.

    With `at_size`, `efficiency` is for that particle size. Alone, it only reports the efficiency there.
    """


class LimitsSection(_derive(Limits)):
    """Values to check against."""

    max_outlet_loading: v.Emission | None = Field(
        None, description="On the basis that its unit names: actual, normal or dry gas."
    )
    max_normal_outlet_loading: v.NormalEmission | None = Field(
        None, description="Always per normal volume, so it can stand beside an actual one."
    )
    reference_oxygen: v.Fraction | None = Field(
        None, description="The oxygen content that a limit on dry gas is corrected to."
    )
    emission_basis: BasisSection | None = None


class FanSection(_derive(Fan)):
    """A fan's curve, and the loss in everything but the cyclones. Leave the case's `flow` out: it is solved for."""

    flows: Annotated[list[v.ActualFlow], Field(max_length=MAX_FAN_POINTS)] = Field(
        description="Of the curve's points. They are actual flows, and must rise."
    )
    pressures: Annotated[list[v.PressureDrop], Field(max_length=MAX_FAN_POINTS)] = Field(
        description="One for each flow."
    )


class OperatingSection(_derive(Operating)):
    min_flow: v.Flow | None = None
    max_flow: v.Flow | None = None


class CalibrationSection(Section):
    pressure_drop_factor: Number | None = Field(None, description="On every stage's pressure drop.")
    cut_size_factor: Number | None = Field(None, description="On every stage's cut size.")
    efficiency_model: Name | None = Field(None, description="The one that it was fitted with.")
    pressure_drop_model: Name | None = Field(None, description="Likewise.")
    source: v.Text | None = Field(None, description="Where the measurements come from.")


class StrengthSection(Section):
    """The plate's allowable stress and modulus, by rising temperature. With no rows, strength is not checked."""

    temperatures_c: _Column | None = None
    stresses_mpa: _Column | None = None
    moduli_gpa: _Column | None = None
    source: v.Text | None = None


class MechanicalSection(_derive(Mechanical)):
    material_strength: StrengthSection | None = Field(None, description="The catalog's, if left out.")
    thickness: v.Thickness | None = Field(None, description='A length, or a US gauge such as "10 ga".')
    edition: v.Whole | None = Field(None, description="Of the rules for the parts. The newest, if left out.")


class PricesSection(_derive(Prices)):
    """In US dollars."""


class NoticeSection(Section):
    """What is known of the warning that has this text."""

    code: Name
    severity: Severity
    stage: Annotated[int, Field(ge=1, le=MAX_STAGES)] | None = None
    text: v.Text
    us_text: v.Text | None = None


class PartialCaseFile(Section):
    """A case file that may lack what is required, so that its sound parts can still be checked."""

    format: v.Whole | None = None
    name: v.Text | None = Field(
        None, description="With `tag`, `project`, `client` and `notes`, text for the design and its sheet."
    )
    tag: v.Text | None = None
    project: v.Text | None = None
    client: v.Text | None = None
    notes: v.Text | None = None
    gas: GasSection | None = None
    flow: v.Flow | None = Field(None, description="Total, at the inlet. Left out when it is the unknown.")
    dust: DustSection | None = None
    models: ModelsSection | None = None
    stages: Annotated[list[StageSection], Field(max_length=MAX_STAGES)] | None = Field(
        None, description="In the order that the gas meets them."
    )
    targets: TargetsSection | None = None
    limits: LimitsSection | None = None
    operating: OperatingSection | None = Field(None, description="The design is checked at these flows too.")
    calibration: CalibrationSection | None = None
    mechanical: MechanicalSection | None = Field(None, description="See docs/fabrication.md.")
    prices: PricesSection | None = None
    fan: FanSection | None = None
    warnings: Annotated[list[v.Text], Field(max_length=50)] | None = Field(
        None, description="Written by CycloneDesk: what it found when it replaced names by the catalog's values."
    )
    notices: Annotated[list[NoticeSection], Field(max_length=50)] | None = Field(
        None, description="Written by CycloneDesk: the code of each of those warnings."
    )

    @field_validator(*DETAIL_LIMITS)
    @classmethod
    def _fits_a_design(cls, text: str | None, info: ValidationInfo) -> str | None:
        refuse(text_problems("", text or "", DETAIL_LIMITS[str(info.field_name)]))
        return text


class CaseFile(PartialCaseFile):
    """A duty and its cyclones. A quantity is a bare SI number or a string with a unit. Unknown keys are errors."""

    format: v.Whole = Field(description="2. In 1, the efficiency model can change an inlet.", examples=[FORMAT])
    gas: GasSection
    dust: DustSection
