"""The release number. Every revision records the one that calculated it."""

VERSION = "1.2.0"
