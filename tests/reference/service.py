"""Check values for the service checks. Published ones were read second-hand, and the rest worked separately."""

# Verhoff and Banchero (1974), as in two published worked examples: water and SO3 in mmHg, the dew point in K, and its
# last digit.
SULFURIC_PUBLISHED = [(93.44, 0.002492, 129 + 273.15, 1), (38.11, 0.0009742, 383.5, 0.1)]
# At 1 atm with 8 % water: SO3 in ppm, then the dew point in °C by Verhoff and Banchero, and by Okkes (1987).
SULFURIC = [(1, 113.2, 112.8), (10, 135.1, 130.6), (20, 142.2, 136.6), (50, 151.9, 145.0)]
# Kiang (1981), at 1 atm: the shares of water and HCl, and the dew point in °C.
HYDROCHLORIC = [(0.1, 0.1, 65.02), (0.1, 0.001, 54.34), (0.889, 0.111, 106.6)]

# IEC 60079-20-1, Ontario's exposure limits in ppm, and the CRC Handbook's melting points in °C, from the chemicals
# library 1.5.2.
FLAMMABLE_LIMITS = {
    "CO": 0.109, "H2": 0.04, "CH4": 0.044, "C2H6": 0.024, "C2H4": 0.023, "C3H8": 0.017, "C3H6": 0.02, "NH3": 0.15,
    "H2S": 0.04,
}  # fmt: skip
EXPOSURE_LIMITS = {"CO": 25, "NH3": 25, "H2S": 10, "SO2": 2, "HCl": 2, "Cl2": 0.5}
MELTING_POINTS = {
    "Urea": 132, "Sugar": 181, "Aluminium powder": 660, "Potash": 771, "Salt": 801, "Soda ash": 856,
    "Iron powder": 1538,
}  # fmt: skip
# Crowl and Louvar's example of Le Chatelier's rule: each fuel's share and limit, and the limit of the three together.
CROWL_LOUVAR = [(0.0024, 0.012), (0.0061, 0.053), (0.0015, 0.031)], 0.02751
SYNGAS_FLAMMABILITY = 6.039

# With the powers of DNV-RP-O501: dust, loading in kg/m³, median in µm, velocity in m/s, plate and index.
WEAR = [
    ("Silicon carbide", 0.2, 200, 27, "Aluminium 5052", 518.7),
    ("Silicon carbide", 0.2, 200, 27, "Carbon steel", 166.0),
    ("Fly ash", 0.002, 20, 18, "Carbon steel", 0.02313),
    ("Cement", 0.05, 20, 17, "Carbon steel", 0.4708),
    ("Quartz sand", 0.05, 200, 18, "Carbon steel", 9.639),
]
ABRASIVENESS = {
    "hard": ["Silicon carbide", "Alumina", "Quartz sand"],
    "medium": ["Cement", "Fly ash", "Salt", "Limestone"],
    "soft": ["Talc", "Gypsum", "Graphite", "Coal", "Flour", "Grain dust", "Milk powder"],
}

# Beverloo, with the constants of Nedderman (1992): an outlet and a median size in m, a bulk density, and what passes in
# kg/h.
OUTLET_CAPACITIES = [(0.024, 5e-3, 1500, 369.6), (0.021, 15e-6, 1400, 583.6)]
BIG_LUMPS_OUTLET_OVER_D90 = 2.9
ROTARY_VALVE = 2000, 1400, 1.701  # kg/h, kg/m³, and litres a turn at 20 rpm and 70 % full
DIPLEG = 7500, 500, 1.53  # Pa, kg/m³ and m
