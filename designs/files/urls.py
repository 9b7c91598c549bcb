from django.urls import path

from designs.files import views
from designs.sheets.kinds import KINDS

app_name = "sheets"
_REVISION = "designs/<int:pk>/revisions/<int:number>"
urlpatterns = [
    *(path(f"{_REVISION}/{kind.path}", views.file, {"kind": kind}, name=kind.route) for kind in KINDS.values()),
    path(f"{_REVISION}/isometric.png", views.isometric, name="isometric"),
]
