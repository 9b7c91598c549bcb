"""`cyclonedesk reset-password USERNAME`: the way back in when the administrator is locked out."""

from argparse import Namespace

from django.conf import settings

from cyclonedesk.bootstrap import prepare
from cyclonedesk.commands.arguments import DEFAULT_HOST, DEFAULT_PORT
from cyclones.errors import InputError
from teams.accounts import issue_password_reset
from teams.models import User


def run(args: Namespace) -> int:
    prepare()
    active = User.objects.filter(is_active=True)
    if (user := active.filter(username=args.username).first()) is None:
        administrators = ", ".join(active.filter(is_superuser=True).values_list("username", flat=True))
        hint = f"The administrators are: {administrators}." if administrators else "Start with `cyclonedesk serve`."
        raise InputError("USERNAME", f"No active account is called {args.username}. {hint}")
    address = settings.PUBLIC_URL or f"http://{DEFAULT_HOST}:{DEFAULT_PORT}"
    purpose = "sets a new password for" if settings.PASSWORDS_ON else "signs you in as"
    print(f"This link {purpose} {user.username}. It works once, within 24 hours:")
    print(address + issue_password_reset(user, issued_by=None))
    return 0
