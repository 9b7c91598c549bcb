"""`python -m cyclonedesk.manual FOLDER` builds the site there. It fails on any warning, such as a broken link."""

import logging
import os
import sys
from pathlib import Path

from django.conf import settings
from mkdocs.commands.build import build
from mkdocs.config import load_config

from cyclonedesk.bootstrap import set_up

os.environ["NO_MKDOCS_2_WARNING"] = "1"  # pyproject.toml keeps MkDocs below 2
logging.basicConfig()
set_up()
[folder] = sys.argv[1:]
config = load_config(
    str(Path(__file__).with_name("mkdocs.yml")),
    docs_dir=str(settings.BASE_DIR / "docs"),
    site_dir=str(Path(folder).resolve()),
)
config.plugins.on_startup(command="build", dirty=False)
build(config)
