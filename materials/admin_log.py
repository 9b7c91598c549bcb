"""Catalog edits with their old and new values, kept in the admin's own log."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.models import DELETION, LogEntry
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.template.defaultfilters import linebreaksbr


class ValueLoggingAdmin(admin.ModelAdmin):
    """Django logs only the names of the fields that changed."""

    def save_model(self, request: HttpRequest, obj: models.Model, form: Any, change: bool) -> None:
        form.stored_values = self._values(request, self.model.objects.get(pk=obj.pk)) if change else {}
        super().save_model(request, obj, form, change)

    def construct_change_message(self, request: HttpRequest, form: Any, formsets: Any, add: bool = False) -> Any:
        values = self._values(request, form.instance)
        return _listing("Added", values) if add else _difference(form.stored_values, values)

    def log_deletions(self, request: HttpRequest, queryset: Any) -> Any:
        for row in queryset:
            message = _listing("Deleted", self._values(request, row))
            LogEntry.objects.log_actions(request.user.pk or 0, [row], DELETION, message)

    def update_row(self, request: HttpRequest, row: models.Model, **values: object) -> None:
        """Save and log a change that no form made."""
        before = self._values(request, row)
        for name, value in values.items():
            setattr(row, name, value)
        if (after := self._values(request, row)) != before:
            row.save(update_fields=list(values))
            self.log_change(request, row, _difference(before, after))

    def _values(self, request: HttpRequest, row: models.Model) -> dict[str, str]:
        """By label, in the units that the form shows."""
        return {str(field.label): _text(field) for field in self.get_form(request, row)(instance=row)}


def _text(field: forms.BoundField) -> str:
    value = field.value()
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else " ".join(str(value).split())


def _listing(verb: str, values: dict[str, str]) -> str:
    return "\n".join([f"{verb}.", *(f"{label}: {text}" for label, text in values.items() if text)])


def _difference(old: dict[str, str], new: dict[str, str]) -> str:
    changed = [label for label in new if old[label] != new[label]]
    lines = [f"{label}: {old[label] or '(empty)'} → {new[label] or '(empty)'}" for label in changed]
    return "\n".join(lines) or "No fields changed."


@admin.register(LogEntry)
class LogAdmin(admin.ModelAdmin):
    """Every administrator's changes, which nobody can edit."""

    list_display = fields = ("when", "user", "entry", "change")
    list_display_links = None
    list_select_related = ["user", "content_type"]
    search_fields = ["object_repr", "change_message", "user__username"]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": "Who changed what"})

    @admin.display(ordering="action_time")
    def when(self, entry: LogEntry) -> str:
        return f"{entry.action_time:%Y-%m-%d %H:%M %Z}"

    def entry(self, entry: LogEntry) -> str:
        return f"{entry.object_repr} ({entry.content_type.name})" if entry.content_type else entry.object_repr

    def change(self, entry: LogEntry) -> str:
        return linebreaksbr(entry.get_change_message() or entry.get_action_flag_display())

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: LogEntry | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: LogEntry | None = None) -> bool:
        return False
