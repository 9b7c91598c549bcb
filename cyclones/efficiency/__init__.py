"""Grade-efficiency models. Each takes a Geometry, a Stream and its constants, all SI, and gives a GradeCurve.

Any number may be an array. docs/models.md has the symbols and the sources, and `models.swirl` the flow fields. Most
examples take room air at 15 m/s through a 0.3 m Stairmand.
"""
