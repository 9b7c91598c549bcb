"""Whether the plate holds the pressure inside and outside. It is a screen, and not a code calculation."""
