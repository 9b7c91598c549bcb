"""Forms for accounts and teams."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import forms as auth_forms

from teams import logos
from teams.models import Role, Team, Throttle, User

PASSWORD_HELP = "At least 8 characters, not only digits, and neither a common password nor like your name."
NAME_LABELS = {"first_name": "First name (optional)", "last_name": "Last name (optional)"}
NAME_HELP = {"last_name": "Your name stands beside the revisions that you save and approve."}
PASSWORD_CHECKS = 10  # for an account, in an hour


class NewAccountForm(auth_forms.UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "first_name", "last_name"]
        field_classes = {"username": auth_forms.UsernameField}
        labels = NAME_LABELS
        help_texts = {"username": "Letters, digits and @ . + - _ only.", **NAME_HELP}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self.fields["password1"], self.fields["password2"])


class SetPasswordForm(auth_forms.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self.fields["new_password1"], self.fields["new_password2"])


class PasswordChangeForm(SetPasswordForm, auth_forms.PasswordChangeForm):
    def clean_old_password(self) -> str:
        _count_password_check(self.user)
        return super().clean_old_password()


def _count_password_check(user: Any) -> None:
    """Or whoever finds a browser signed in could guess there, past the sign-in page's limit."""
    if not Throttle.allows(f"password checks for {user.pk}", PASSWORD_CHECKS):
        raise forms.ValidationError("Your password has been entered too often. Try again in an hour.")


def _reword(password: forms.Field, again: forms.Field) -> None:
    password.help_text = PASSWORD_HELP
    again.label, again.help_text = f"{password.label} again", ""


class AccountForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["first_name", "last_name", "units"]
        labels = {**NAME_LABELS, "units": "Units on pages and sheets"}
        help_texts = {**NAME_HELP, "units": "This changes how numbers are shown to you, and no stored number."}
        widgets = {"units": forms.RadioSelect}


class EmailForm(forms.Form):
    email = forms.EmailField(label="E-mail address", max_length=254, required=False, help_text="Empty means no mail.")
    wants_notices = forms.BooleanField(
        label="Tell me when a review waits for me, and when mine is approved or returned", required=False
    )
    password = forms.CharField(
        label="Your password",
        required=False,
        strip=False,
        help_text="Only to change the address, since reset links go there.",
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data, initial={"email": user.email, "wants_notices": user.wants_notices})
        self.user = user
        if not user.uses_password:
            del self.fields["password"]

    def clean_password(self) -> None:
        if "email" not in self.changed_data:
            return
        _count_password_check(self.user)
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("Enter your present password to change the address.")

    def save(self) -> None:
        self.user.wants_notices = self.cleaned_data["wants_notices"]
        if "email" in self.changed_data:
            self.user.email, self.user.email_confirmed = self.cleaned_data["email"], False
            self.user.email_confirmations.all().delete()
            self.user.password_resets.exclude(email="").delete()
        self.user.save(update_fields=["email", "email_confirmed", "wants_notices"])


class ForgottenPasswordForm(forms.Form):
    email = forms.EmailField(label="E-mail address", max_length=254)


class NewTeamForm(forms.Form):
    name = forms.CharField(label="Team name", max_length=100, help_text="It appears on every sheet.")


class TeamForm(NewTeamForm):
    logo = forms.FileField(
        label="Logo (optional)",
        required=False,
        help_text=f"For the title block of sheets. PNG, JPEG, WebP or GIF, up to {logos.MAX_MEGABYTES} MB.",
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
    )
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)

    def __init__(self, team: Team, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files, initial={"name": team.name})
        self.team = team
        if not team.logo:
            del self.fields["remove_logo"]

    def clean_logo(self) -> bytes | None:
        upload = self.cleaned_data["logo"]
        return logos.redraw(upload) if upload else None

    def save(self) -> None:
        self.team.name = self.cleaned_data["name"]
        if self.cleaned_data["logo"] or self.cleaned_data.get("remove_logo"):
            self.team.logo = self.cleaned_data["logo"]
        self.team.save()


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(choices=Role.choices, coerce=lambda value: Role(int(value)), initial=Role.EDITOR)


class InvitationForm(RoleForm):
    invitee = forms.CharField(
        label="For whom (optional)", max_length=100, required=False, help_text="Helps you tell open invitations apart."
    )
    email = forms.EmailField(
        label="E-mail address (optional)",
        max_length=254,
        required=False,
        help_text="The link is mailed there. Leave it empty to pass the link on yourself.",
    )

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        if not settings.MAIL_ON:
            del self.fields["email"]
