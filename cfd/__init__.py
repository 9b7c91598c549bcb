"""From a design to an OpenFOAM case, and from its run back to the revision."""

import cyclones.moved  # noqa: F401
