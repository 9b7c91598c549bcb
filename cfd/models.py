"""The results of flow simulations, attached to revisions."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from cfd.choices import CORE_SIDES, TURBULENCE_NAMES
from designs.models import Revision


class Simulation(models.Model):
    """One run. It is written only by `cfd.attachments`, and no number of the revision reads it."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="simulations", db_index=False)
    stage = models.PositiveSmallIntegerField()
    turbulence = models.CharField(max_length=10, choices=list(TURBULENCE_NAMES.items()))
    mesh = models.CharField(max_length=10, choices=[(mesh, mesh) for mesh in CORE_SIDES])
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created = models.DateTimeField(default=timezone.now)
    results_json = models.TextField()

    class Meta:
        ordering = ["stage", "id"]
        constraints = [
            models.UniqueConstraint(fields=["revision", "stage", "turbulence", "mesh"], name="simulation_once")
        ]

    def __str__(self) -> str:
        return f"Stage {self.stage}: {self.get_turbulence_display()}, {self.mesh} mesh"
