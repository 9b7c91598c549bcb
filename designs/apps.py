from django.apps import AppConfig

from teams.signals import deactivated, password_reset


class DesignsConfig(AppConfig):
    name = "designs"

    def ready(self) -> None:
        from designs.api.tokens import revoke_all

        password_reset.connect(revoke_all)
        deactivated.connect(revoke_all)
