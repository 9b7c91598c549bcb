"""Every key of a case file, and its type. A key that is left out, or null, takes the default in `cyclones.case`.

A section derives its plain keys from the engine's declarations, and lists only those that the reader resolves.
Ranges are the engine's to check. docs/case-files.md describes the format for users.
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
    """`name` or `composition`; with both `density` and `viscosity`, neither is needed."""

    composition: dict[Name, v.Fraction] | None = Field(None, description="Mole fractions by name or formula.")
    relative_humidity: v.Fraction | None = Field(None, description="Adds water vapour to a dry gas.")
    temperature: v.Temperature
    pressure: v.Pressure | None = Field(None, description="Absolute unless its unit says gauge, such as kPa(g).")
    altitude: v.Length | None = Field(None, description="Sets the atmosphere outside, for gauge pressures.")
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
    """`category` or `density`, which is the particles' own and not the bulk density. `sizes` needs `loading`."""

    loading: v.Loading | None = None
    sizes: Sizes | None = Field(None, description="Left out until the dust has been analysed.")
    reference_oxygen: v.Fraction | None = Field(None, description="That a loading on dry gas is corrected to.")
    combustible: v.Flag | None = Field(None, description="If left out, the category says.")
    loading_basis: BasisSection | None = None
    solid_up_to: v.Temperature | None = Field(None, description="With no melting point. The category's, if left out.")


class MeasuredCurveSection(_derive(MeasuredCurve, required=True)):
    """A grade curve, and the conditions it was taken at."""

    sizes_um: _Curve
    efficiencies: _Curve


class ModelsSection(Section):
    """A model that is left out is the default: consensus, and barth with the briggs factor."""

    efficiency: Name | None = None
    pressure_drop: Name | None = None
    loading_factor: Name | None = Field(None, description='"none" for none, as with a named pressure-drop model.')
    efficiency_constants: _Constants | None = None
    pressure_drop_constants: _Constants | None = None
    measured_curve: MeasuredCurveSection | None = None


class RatiosSection(Section):
    """Each dimension over the body diameter."""

    inlet_height: Number | None = Field(None, description="Left out for a round inlet.")
    inlet_width: Number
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

    kind: InletKind | None = None
    wrap_degrees: Number | None = None
    vanes: v.Whole | None = None
    vane_angle_degrees: Number | None = Field(None, description="To the horizontal.")
    vane_thickness_ratio: Number | None = Field(None, description="Over the body diameter.")
    vane_shape: Literal["straight", "curved", "twisted"] | None = None


class BankSection(_derive(BankLayout)):
    """Joins the cyclones by manifolds, or axial tubes by a casing. Left out, `layout` is "row" or "casing"."""


class DuctSection(_derive(Duct)):
    """A round duct from the stage before. It costs pressure, and is not built."""

    length: v.Length


class StageSection(Section):
    """`configuration`, which is only a label beside `ratios` or `dimensions`. Leave `diameter` out to solve for it."""

    configuration: Name | None = None
    ratios: RatiosSection | None = None
    diameter: v.Length | None = None
    parallel: v.Whole | None = None
    match_outlet_velocity: v.Flag | None = None
    dimensions: DimensionsSection | None = None
    inlet: InletSection | None = Field(None, description="If left out, a named shape's usual one, or else a slot.")
    by_dimensions: v.Flag | None = Field(None, description="Shows the ratios as lengths.")
    bank: BankSection | None = None
    duct: DuctSection | None = None


class TargetsSection(_derive(Targets)):
    """Values to hit exactly."""


class LimitsSection(_derive(Limits)):
    """Values to check against."""

    max_outlet_loading: v.Emission | None = None
    max_normal_outlet_loading: v.NormalEmission | None = None
    reference_oxygen: v.Fraction | None = Field(None, description="That a limit on dry gas is corrected to.")
    emission_basis: BasisSection | None = None


class FanSection(_derive(Fan)):
    """A fan's curve, and the loss in everything but the cyclones. Leave the case's `flow` out: it is solved for."""

    flows: Annotated[list[v.ActualFlow], Field(max_length=MAX_FAN_POINTS)]
    pressures: Annotated[list[v.PressureDrop], Field(max_length=MAX_FAN_POINTS)]


class OperatingSection(_derive(Operating)):
    min_flow: v.Flow | None = None
    max_flow: v.Flow | None = None


class CalibrationSection(Section):
    pressure_drop_factor: Number | None = None
    cut_size_factor: Number | None = None
    efficiency_model: Name | None = None
    pressure_drop_model: Name | None = None
    source: v.Text | None = None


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
    name: v.Text | None = None
    tag: v.Text | None = None
    project: v.Text | None = None
    client: v.Text | None = None
    notes: v.Text | None = None
    gas: GasSection | None = None
    flow: v.Flow | None = Field(None, description="Total, at the inlet. Left out when it is the unknown.")
    dust: DustSection | None = None
    models: ModelsSection | None = None
    stages: Annotated[list[StageSection], Field(max_length=MAX_STAGES)] | None = None
    targets: TargetsSection | None = None
    limits: LimitsSection | None = None
    operating: OperatingSection | None = None
    calibration: CalibrationSection | None = None
    mechanical: MechanicalSection | None = None
    prices: PricesSection | None = None
    fan: FanSection | None = None
    warnings: Annotated[list[v.Text], Field(max_length=50)] | None = Field(
        None, description="Carried over from when the catalog's values were written out."
    )
    notices: Annotated[list[NoticeSection], Field(max_length=50)] | None = None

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
