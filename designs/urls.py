from django.urls import URLPattern, URLResolver, include, path
from django.views.generic import RedirectView

from designs.sheets.spreadsheets import results_csv, results_xlsx
from designs.views import archive, exchange, history, inbox, lists, new_revisions, pages, tokens

app_name = "designs"

revision_patterns = [
    path("", pages.design_page, name="revision"),
    path("results/", pages.tables, {"tab": "results"}, name="results"),
    path("inputs/", pages.tables, {"tab": "inputs"}, name="inputs"),
    path("model/", pages.model, name="model"),
    path("downloads/", pages.downloads, name="downloads"),
    path("review/", pages.review, name="review"),
    path("restore/", new_revisions.restore, name="restore"),
    path("recalculate/", new_revisions.recalculate, name="recalculate"),
    path("duplicate/", archive.duplicate, name="duplicate"),
    path("case.json", exchange.export_case, name="case_file"),
    path("results.xlsx", exchange.export_results, {"write": results_xlsx, "ending": ".xlsx"}, name="xlsx"),
    path("results.csv", exchange.export_results, {"write": results_csv, "ending": ".csv"}, name="csv"),
]

design_patterns: list[URLPattern | URLResolver] = [
    path("", pages.design_page, name="detail"),
    path("details/", new_revisions.details, name="details"),
    path("archive/", archive.archive, {"archived": True}, name="archive"),
    path("unarchive/", archive.archive, {"archived": False}, name="unarchive"),
    path("difference/", history.difference, name="difference"),
    path("revisions/", history.history, name="history"),
    path("revisions/<int:number>/", include(revision_patterns)),
]

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="designs:list"), name="home"),
    path("designs/", lists.design_list, name="list"),
    path("designs/side-by-side/", lists.side_by_side, name="side_by_side"),
    path("designs/reviews/", inbox.reviews, name="reviews"),
    path("designs/import/", exchange.import_case, name="import"),
    path("designs/<int:pk>/", include(design_patterns)),
    path("account/tokens/", tokens.token_list, name="tokens"),
    path("account/tokens/<int:pk>/revoke/", tokens.revoke, name="revoke_token"),
]
