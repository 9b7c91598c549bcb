"""Accounts and teams, for the administrator. Neither can be deleted: revisions name them for good."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from teams.access import require_feature, signed_in_user
from teams.accounts import deactivate, end_sessions, issue_password_reset, link_address, may_reset_password
from teams.members import recording
from teams.models import Identity, Membership, Role, Team, User

admin.site.unregister(Group)  # roles belong to teams


def _change_own_password(request: HttpRequest) -> HttpResponse:
    """On the app's page, which is throttled and knows whether passwords are on."""
    return redirect("teams:change_password" if signed_in_user(request).uses_password else "teams:account")


admin.site.password_change = _change_own_password  # type: ignore[assignment, method-assign]


class Identities(admin.TabularInline):
    """Only a person herself can link one, by signing in with it."""

    model = Identity
    readonly_fields = ["issuer", "subject"]
    max_num = 0


@admin.register(User)
class AccountAdmin(UserAdmin):
    list_display = ["username", "first_name", "last_name", "is_active", "is_superuser", "last_login"]
    list_filter = ["is_active", "is_superuser"]
    actions = ["make_reset_links"]

    def get_fieldsets(self, request: HttpRequest, obj: User | None = None) -> Any:
        if obj is None:
            return self.add_fieldsets
        password = ["password"] if settings.PASSWORDS_ON else []
        return [
            (None, {"fields": ["username", *password, "first_name", "last_name", "units"]}),
            ("Access", {"fields": ["is_active", "is_superuser"]}),
        ]

    def get_inlines(self, request: HttpRequest, obj: User | None = None) -> Any:
        return [Identities] if obj and obj.identities.exists() else []

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        # So that the last administrator cannot lock everyone out.
        return ["is_active", "is_superuser"] if obj == request.user else []

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        obj.is_staff = obj.is_superuser  # there is one kind of administrator
        super().save_model(request, obj, form, change)
        if not obj.is_active:
            deactivate(obj)

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        super().save_formset(request, form, formset, change)
        if formset.deleted_objects and form.instance != request.user:  # whoever was unlinked may be signed in
            end_sessions(form.instance)

    def user_change_password(self, request: HttpRequest, id: str, form_url: str = "") -> HttpResponse:
        require_feature(settings.PASSWORDS_ON)
        return super().user_change_password(request, id, form_url)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return settings.PASSWORDS_ON and super().has_add_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return False

    @admin.action(description="Make a password reset link", permissions=["change"])
    def make_reset_links(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        issuer = signed_in_user(request)
        for user in queryset:
            if may_reset_password(issuer, user):
                link = link_address(request, issue_password_reset(user, issuer))
                self.log_change(request, user, "Made a password reset link.")
                self.message_user(request, f"For {user}, once, within 24 hours: {link}")
            else:
                self.message_user(request, f"No link for {user}: it is inactive, or your own.", messages.WARNING)


class MembersFormSet(forms.BaseInlineFormSet):
    def clean(self) -> None:
        super().clean()
        if any(self.errors):
            return
        kept = [form.cleaned_data for form in self.forms if form.cleaned_data and not form.cleaned_data["DELETE"]]
        if not any(row["role"] == Role.OWNER and row["user"].is_active for row in kept):
            raise forms.ValidationError("A team needs an owner whose account is active.")


class Members(admin.TabularInline):
    model = Membership
    formset = MembersFormSet
    extra = 1


@admin.register(Team)
class TeamAdmin(admin.ModelAdmin):
    search_fields = ["name"]
    ordering = ["name"]
    inlines = [Members]

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        with recording(form.instance, signed_in_user(request)):
            super().save_related(request, form, formsets, change)

    def has_delete_permission(self, request: HttpRequest, obj: Team | None = None) -> bool:
        return False
