"""Saved designs and their revisions, with every page, drawing and file that presents one."""

import cyclones.moved  # noqa: F401
