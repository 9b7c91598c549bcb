"""Arrays, roots and curve fits."""
