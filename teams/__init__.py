"""Accounts, teams and roles."""

import cyclones.moved  # noqa: F401
