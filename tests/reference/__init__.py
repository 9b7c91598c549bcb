"""Figures from outside the project, each with its source."""

import pytest

pytest.register_assert_rewrite("tests.reference.caped")
