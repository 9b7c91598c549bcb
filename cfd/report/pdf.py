"""One run as a PDF of its own. It is the calculation report's appendix, on the same stylesheet."""

from django.template.loader import render_to_string

from cfd.results import Results
from cyclones.version import VERSION
from designs.sheets.paper import PAPERS
from designs.sheets.pdf import STYLESHEET
from designs.sheets.renderer import Asset, print_pdf


def print_results(results: Results, units: str, paper: str) -> bytes:
    context = {"results": results.model_dump(mode="json"), "units": units, "paper": PAPERS[paper], "version": VERSION}
    html = render_to_string("cfd/results_pdf.html", context)
    return print_pdf(html, {"asset:sheet.css": Asset(STYLESHEET.read_bytes(), "text/css")})
