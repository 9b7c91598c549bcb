"""Runs the example through once, so that nobody's first page or sheet waits for a library to load."""

import gc
import logging
from collections.abc import Callable
from functools import partial
from importlib import import_module

from django.conf import settings
from django.db import connection
from django.template.loader import get_template

from cyclones.errors import InputError
from designs.casefile import read_case
from designs.examples import EXAMPLE_INPUTS
from designs.serializer import dump, to_stored
from designs.sheets.document import Document, case_document
from designs.sheets.pdf import sheet_file
from designs.views.stored_numbers import StoredNumbers
from designs.workers.keys import hash_installed_code
from materials import gases

logger = logging.getLogger(__name__)


def warm_up() -> Callable[[], object]:
    """Returns the job that does the same for a worker. Pango starts threads, so it must not run before a fork."""
    import_module(settings.ROOT_URLCONF)  # every view, now, so that no two threads race to import one
    hash_installed_code()
    gases.warm()
    _compile_templates()
    example = None
    try:
        example = case_document(EXAMPLE_INPUTS, read_case(EXAMPLE_INPUTS), "Example")
        _ = StoredNumbers(dump(to_stored(example.case)), dump(to_stored(example.result)), "si").summary
    except InputError:
        pass  # a catalog row that the example uses is retired
    except Exception:
        logger.exception("The example could not be run.")
    connection.close()  # a connection must not cross a fork
    gc.freeze()  # or each child's collector would copy the memory that they share
    return partial(_warm_up_worker, example)


def _compile_templates() -> None:
    folder = settings.BASE_DIR / "templates"
    for path in folder.rglob("*.html"):
        get_template(path.relative_to(folder).as_posix())


def _warm_up_worker(example: Document | None) -> None:
    """Nobody waits for this job. If it fails, as it does without Pango, a download will say why."""
    if example:
        sheet_file(example, "si", "a4")
    gc.collect()
    gc.freeze()
