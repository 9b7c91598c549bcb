"""Runs the example through once, so that nobody's first page or sheet waits for a library to load."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module

from django.conf import settings
from django.db import connection

from cyclones.errors import InputError
from designs.sheets.printing import CannotPrint

logger = logging.getLogger(__name__)


@cache  # a forked child has it done already
def warm_up() -> None:
    import_module("cyclonedesk.wsgi")
    import_module(settings.ROOT_URLCONF)  # every view, now, so that no two threads race to import one
    from cyclones.design import calculate
    from designs.casefile import read_case
    from designs.charts.grade import grade_chart
    from designs.revisions.examples import EXAMPLE_INPUTS
    from designs.workers.keys import installed_code
    from materials import gases

    installed_code()
    gases.warm()
    with _if_possible():
        grade_chart(calculate(read_case(EXAMPLE_INPUTS)))


def warm_printer() -> None:
    """Not before a fork: Pango starts threads of its own."""
    from designs.casefile import read_case
    from designs.revisions.examples import EXAMPLE_INPUTS
    from designs.sheets.document import case_document
    from designs.sheets.pdf import sheet_file

    with _if_possible():
        sheet_file(case_document(EXAMPLE_INPUTS, read_case(EXAMPLE_INPUTS), "Example"), "si", "a4")


@contextmanager
def _if_possible() -> Iterator[None]:
    try:
        yield
    except (InputError, CannotPrint):
        pass  # a catalog row that the example uses is retired, or Pango is missing, which a download will say
    except Exception:
        logger.exception("The example could not be run.")
    finally:
        connection.close()
