"""Check values for the strength screen, worked out apart from this code when its formulas were fitted.

Stresses and moduli are those of GOST 34233.1 and ASME II-D, as the plate catalog credits them. The finite elements are
CalculiX 2.20, with E = 200 GPa and Poisson's ratio 0.3. Lengths are in mm, pressures in kPa and stresses in MPa.
"""

# Stairmand's shape. Material, °C, diameter and plate; then what is held by the shell under pressure and under vacuum,
# by the roof's stress and deflection, and by the duct's stress and deflection.
HOLDS = (
    ("Carbon steel", 20, 100, 1, 2139.0, 1010.0, 205.3, 632.3, 265.2, 794.6),
    ("Carbon steel", 20, 300, 2, 1426.0, 364.8, 91.26, 195.3, 117.9, 267.0),
    ("Carbon steel", 20, 600, 3, 1070.0, 177.2, 51.33, 87.06, 66.29, 131.2),
    ("Carbon steel", 20, 1200, 4, 713.1, 64.09, 22.81, 29.76, 29.46, 54.65),
    ("Carbon steel", 20, 2500, 6, 513.4, 28.13, 11.83, 13.58, 15.27, 30.24),
    ("Carbon steel", 20, 4000, 8, 427.9, 17.81, 8.213, 9.164, 10.61, 22.7),
    ("Carbon steel", 20, 6000, 10, 356.6, 11.28, 5.704, 6.392, 7.366, 17.47),
    ("Carbon steel", 300, 100, 1, 1598.0, 868.0, 153.3, 543.4, 198.0, 682.8),
    ("Carbon steel", 300, 300, 2, 1065.0, 313.5, 68.15, 167.8, 88.01, 229.4),
    ("Carbon steel", 300, 600, 3, 798.8, 152.3, 38.33, 74.81, 49.5, 112.8),
    ("Carbon steel", 300, 1200, 4, 532.5, 55.07, 17.04, 25.57, 22.0, 46.96),
    ("Carbon steel", 300, 2500, 6, 383.4, 24.17, 8.832, 11.67, 11.41, 25.98),
    ("Carbon steel", 300, 4000, 8, 319.5, 15.3, 6.133, 7.875, 7.921, 19.51),
    ("Carbon steel", 300, 6000, 10, 266.3, 9.692, 4.259, 5.493, 5.5, 15.01),
    ("Stainless steel 304", 20, 1200, 4, 639.0, 62.8, 20.44, 29.16, 26.4, 53.56),
    ("Stainless steel 304", 20, 2500, 6, 460.1, 27.56, 10.6, 13.3, 13.69, 29.63),
    ("Stainless steel 304", 20, 4000, 8, 383.4, 17.45, 7.36, 8.98, 9.505, 22.25),
    ("Stainless steel 304", 600, 1200, 4, 296.8, 48.63, 9.496, 22.58, 12.26, 41.47),
    ("Stainless steel 304", 600, 2500, 6, 213.7, 21.34, 4.923, 10.3, 6.357, 22.95),
    ("Stainless steel 304", 600, 4000, 8, 178.1, 13.51, 3.419, 6.954, 4.415, 17.23),
    ("Aluminium 5052", 20, 1200, 4, 202.4, 23.19, 6.474, 10.77, 8.361, 19.77),
    ("Aluminium 5052", 20, 2500, 6, 145.7, 10.18, 3.356, 4.913, 4.334, 10.94),
    ("Aluminium 5052", 20, 4000, 8, 121.4, 6.444, 2.331, 3.316, 3.01, 8.214),
)

# Carbon steel at 20 °C, 1200 × 4, 2500 × 6 and 4000 × 8, with a round roof.
HOLDS_BY_SHAPE = {
    "stairmand-he": (22.81, 11.83, 8.213),
    "swift-he": (20.37, 9.974, 6.957),
    "lapple": (22.81, 11.83, 8.213),
    "swift-gp": (22.81, 11.83, 8.213),
    "peterson-whitby": (22.52, 11.67, 8.105),
    "lorenz-1": (17.26, 8.591, 6.108),
    "lorenz-2": (14.14, 7.367, 5.367),
    "lorenz-3": (14.14, 7.367, 5.367),
    "patterson-munz": (22.81, 11.83, 8.213),
    "parker": (16.36, 8.236, 5.891),
    "stern": (21.53, 11.16, 7.751),
    "pv": (16.74, 8.384, 5.981),
    "stairmand-ht": (16.06, 8.323, 5.78),
    "swift-ht": (14.72, 7.633, 5.301),
    "1d3d": (22.81, 11.83, 8.213),
}

# With large deflections. Diameter, plate, hole over diameter and suction; then the formula's stress and deflection.
ROOFS = (
    (1200, 4, 0.5, 2.0, 27.0, 1.053),
    (1200, 4, 0.5, 7.0, 94.5, 3.592),
    (1200, 4, 0.5, 14.0, 189.0, 6.723),
    (2500, 6, 0.5, 2.0, 52.08, 5.71),
    (2500, 6, 0.5, 7.0, 182.3, 16.36),
    (2500, 6, 0.5, 14.0, 364.6, 25.37),
    (4000, 8, 0.5, 2.0, 75.0, 14.59),
    (4000, 8, 0.5, 7.0, 262.5, 34.52),
    (4000, 8, 0.5, 14.0, 525.0, 49.13),
    (2500, 6, 0.3, 2.0, 63.19, 10.96),
    (2500, 6, 0.3, 7.0, 221.2, 23.23),
    (2500, 6, 0.3, 14.0, 442.4, 31.97),
    (2500, 6, 0.75, 2.0, 30.38, 0.8751),
    (2500, 6, 0.75, 7.0, 106.3, 3.057),
    (2500, 6, 0.75, 14.0, 212.7, 6.073),
)

# Sides, length, plate and suction; then the formula's stress and deflection.
DUCTS = (
    (600.0, 240.0, 900.0, 4, 7.0, 54.88, 2.982),
    (1250.0, 500.0, 1875.0, 6, 7.0, 105.9, 12.0),
    (2000.0, 800.0, 3000.0, 8, 7.0, 152.4, 23.8),
)

# Diameter and plate; barrel, total height and dust outlet as ratios; then the formula's and CalculiX's collapse.
BUCKLING = (
    (1200, 4, 1.5, 4, 0.375, 193.2, 216.9),
    (2500, 6, 1.5, 4, 0.375, 84.8, 96.94),
    (4000, 8, 1.5, 4, 0.375, 53.7, 60.84),
    (600, 3, 1.5, 4, 0.375, 534.3, 595.8),
    (2500, 6, 1.5, 4, 0.65, 57.5, 67.66),
    (2500, 6, 1.5, 4, 0.9, 41.13, 46.9),
    (2500, 6, 1, 2.236, 0.1, 150.0, 155.2),
    (2500, 6, 2, 4, 0.25, 74.18, 73.69),
)
