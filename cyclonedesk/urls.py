"""Every route. Each included module spells its whole paths."""

from django.contrib import admin
from django.urls import include, path

from cyclonedesk import errors
from cyclonedesk.first_start import first_start
from cyclonedesk.manual import views as manual

admin.autodiscover()
admin.site.site_header = admin.site.site_title = "CycloneDesk administration"
admin.site.index_title = "Catalogs and accounts"

urlpatterns = [
    path("setup/<slug:token>/", first_start, name="first_start"),
    path("", include("teams.urls")),
    path("", include("materials.urls")),
    path("", include("materials.shapes.urls")),
    path("", include("designs.urls")),
    path("", include("designs.workbench.urls")),
    path("", include("designs.comparison.urls")),
    path("", include("designs.studies.urls")),
    path("", include("designs.files.urls")),
    path("", include("designs.api.urls")),
    path("", include("cfd.urls")),
    path("manual/", manual.show, name="manual"),
    path("manual/<path:page>", manual.show, name="manual_page"),
    path("admin/", admin.site.urls),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
