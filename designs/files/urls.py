from django.urls import path

from designs.files import views
from designs.sheets.kinds import KINDS

app_name = "sheets"
urlpatterns = [
    path(f"designs/<int:pk>/revisions/<int:number>/{kind.path}", views.file, {"kind": kind}, name=kind.route)
    for kind in KINDS.values()
]
