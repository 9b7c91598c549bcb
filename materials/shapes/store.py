"""Adding to a team's shapes, and finding them."""

import unicodedata
from dataclasses import asdict

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.db.models.functions import Lower

from cyclones.errors import InputError, refuse, within
from cyclones.geometry import RATIO_NAMES, Ratios
from cyclones.inlet import SLOT, Inlet
from materials.models import NAME_LENGTH, Configuration, TeamShape
from materials.names import match, simplify
from teams.access import require_role
from teams.models import Role, Team, User

MAX_SHAPES = 500  # in use, in one team


def shapes_of(team: Team) -> QuerySet[TeamShape]:
    """The team's shapes, retired or not, by name."""
    return TeamShape.objects.filter(team=team).order_by(Lower("name"))


def keep_shape(team: Team, user: User, name: str, ratios: Ratios, inlet: Inlet = SLOT) -> TeamShape:
    """Needs an editor. A problem's field is `name`, or is under `ratios` or `inlet`.

    A kept shape never changes, so that its name means one thing. Keeping the same one twice gives the first.
    """
    require_role(user, team, Role.EDITOR)
    with within("inlet"):
        refuse(inlet.problems())
    with within("ratios"):
        refuse(ratios.problems(inlet))
    numbers = {key: float(getattr(ratios, key)) for key in RATIO_NAMES}
    numbers["inlet_height"] = numbers[inlet.traits.height_key]
    shape = TeamShape(team=team, name=_clean(name), inlet_values=asdict(inlet), **numbers)
    kept = list(shapes_of(team))
    taken = InputError("name", "The team has another shape of this name, perhaps a retired one. Choose a new name.")
    if same := match(shape.name, kept):
        if same.retired or (same.ratios, same.inlet) != (shape.ratios, shape.inlet):
            raise taken
        return same
    if sum(not row.retired for row in kept) >= MAX_SHAPES:
        raise InputError("name", f"A team can have {MAX_SHAPES} shapes in use. Retire one first.")
    try:
        with transaction.atomic():
            shape.save()
    except IntegrityError:  # a colleague was a moment quicker
        raise taken from None
    return shape


def _clean(name: str) -> str:
    name = " ".join(name.split())
    if len(name) > NAME_LENGTH:
        raise InputError("name", f"Must be at most {NAME_LENGTH} characters long.")
    if any(unicodedata.category(letter) in ("Cc", "Cs", "Cn") for letter in name):
        raise InputError("name", "Must not hold control characters.")
    if not simplify(name):
        raise InputError("name", "Give the shape a name.")
    if standard := match(name, list(Configuration.objects.all())):
        raise InputError("name", f"This name stands for the catalog's {standard}. Choose another.")
    return name
