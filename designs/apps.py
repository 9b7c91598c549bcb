from django.apps import AppConfig


class DesignsConfig(AppConfig):
    name = "designs"

    def ready(self) -> None:
        from designs.api.tokens import revoke_all
        from teams.signals import deactivated, password_reset

        password_reset.connect(revoke_all)
        deactivated.connect(revoke_all)
