"""What the apps above `teams` can listen for."""

from django.dispatch import Signal

# Sent with `user` when a reset link is used: whatever else lets someone act as that user must end too.
password_reset = Signal()

# Sent with `user` when her account is deactivated, so that reactivating it brings nothing of that kind back.
deactivated = Signal()
