"""One calculation of what the form holds."""

from dataclasses import dataclass

from cyclones.case import Case
from cyclones.design import calculate
from cyclones.errors import InputError
from cyclones.result import Result
from designs.casefile import read_case
from designs.workbench.forms import WorkbenchForm
from teams.models import Team


@dataclass(frozen=True)
class Calculation:
    """The case is there if the form could be read, and the result if it could be rated as well."""

    case: Case | None = None
    result: Result | None = None


def calculate_form(form: WorkbenchForm, team: Team) -> Calculation:
    """Whatever stands in the way is left on the form's fields."""
    case = result = None
    if form.is_valid():
        try:
            case = read_case(form.inputs, team)
            result = calculate(case)
        except InputError as error:
            form.add_problems(error.problems)
    return Calculation(case, result)
