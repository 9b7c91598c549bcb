"""Catalogs, units, gas properties and size distributions."""

import cyclones.moved  # noqa: F401
