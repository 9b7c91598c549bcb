"""A revision's files: making them, storing those of an approved revision, and handing them out."""
