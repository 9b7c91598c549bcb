"""One calculation of what the form holds."""

from dataclasses import dataclass

from cyclones.case import Case
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.result import Result
from designs.casefile import read_case
from designs.casefile.lookup import Lookup
from designs.workbench.forms import WorkbenchForm
from teams.models import Team


@dataclass(frozen=True)
class Calculation:
    """The case is there if the form could be read, and the result if it could be rated as well."""

    case: Case | None = None
    result: Result | None = None


def calculate_form(form: WorkbenchForm, team: Team, spread: bool = True, lookup: Lookup | None = None) -> Calculation:
    """Whatever stands in the way is left on the form's fields. `spread` is whether every other model is shown."""
    case = result = None
    if form.is_valid():
        try:
            case = read_case(form.inputs, team, lookup)
            result = calculate(case, spread=spread)
            if not (result.likely or result.spread):  # the headlines fall back on the spread
                result = calculate(case)
        except InputError as error:
            form.add_problems(error.problems)
    return Calculation(case, result)
