"""What MkDocs calls while it builds the site."""

import hashlib
import re
from pathlib import Path

from django.conf import settings
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

from cyclonedesk.manual import case_keys, commands, python

GENERATED = {
    "keys": case_keys.write_keys,
    "units": case_keys.write_units,
    "commands": commands.write_commands,
    "python": python.write_reference,
}
# Search in other languages, and the theme's source maps.
UNUSED = re.compile(r"/lunr/|\.map$")


def on_config(config: MkDocsConfig) -> None:
    config.theme.static_templates.clear()  # the app has its own 404 page, and needs no sitemap


def on_files(files: Files, config: MkDocsConfig) -> Files:
    kept = [file for file in files if not UNUSED.search(file.src_uri)]
    for name in ("mark.svg", "manual.css"):
        source = settings.PACKAGE_DIR / "static/cyclonedesk" / name
        kept.append(File.generated(config, f"assets/{name}", abs_src_path=str(source)))
    return Files(kept)


def on_page_markdown(markdown: str, **_: object) -> str:
    return re.sub(r"<!-- generated: (\w+) -->", lambda marker: GENERATED[marker[1]](), markdown)


def on_post_page(output: str, config: MkDocsConfig, **_: object) -> str:
    """Move the theme's inline scripts into files, since the app's content security policy runs no others."""

    def move(script: re.Match[str]) -> str:
        name = f"assets/javascripts/{hashlib.sha256(script[1].encode()).hexdigest()[:12]}.js"
        Path(config.site_dir, name).write_text(script[1], encoding="utf-8")
        return f'<script src="{name}"></script>'

    return re.sub(r"<script>(.*?)</script>", move, output, flags=re.DOTALL)
