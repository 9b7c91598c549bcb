from django.contrib.auth.views import LogoutView
from django.urls import path

from teams.views import accounts, invitations, mail, members, sso, teams

app_name = "teams"
urlpatterns = [
    path("sign-in/", accounts.sign_in, name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("sso/", sso.start, name="sso_start"),
    path("sso/link/", sso.link, name="sso_link"),
    path("sso/callback/", sso.callback, name="sso_callback"),
    path("account/", accounts.account, name="account"),
    path("account/password/", accounts.change_password, name="change_password"),
    path("account/mail/", mail.change_email, name="change_email"),
    path("confirm/<slug:token>/", mail.confirm_email, name="confirm_email"),
    path("reset/", mail.forgotten_password, name="forgotten_password"),
    path("reset/<slug:token>/", accounts.reset_password, name="reset_password"),
    path("join/<slug:token>/", invitations.accept, name="accept"),
    path("teams/new/", teams.new, name="new"),
    path("teams/<int:pk>/", teams.detail, name="detail"),
    path("teams/<int:pk>/edit/", teams.edit, name="edit"),
    path("teams/<int:pk>/logo.png", teams.logo, name="logo"),
    path("teams/<int:pk>/switch/", teams.switch, name="switch"),
    path("teams/<int:pk>/history/", members.history, name="history"),
    path("teams/<int:pk>/leave/", members.leave, name="leave"),
    path("teams/<int:pk>/invite/", invitations.invite, name="invite"),
    path("teams/<int:pk>/invitations/<int:invitation>/withdraw/", invitations.withdraw, name="withdraw"),
    path("teams/<int:pk>/members/<int:member>/role/", members.change_role, name="change_role"),
    path("teams/<int:pk>/members/<int:member>/remove/", members.remove, name="remove"),
    path("teams/<int:pk>/members/<int:member>/reset/", members.issue_reset, name="issue_reset"),
]
