"""The item numbers of a bank's own steel. They follow those of one cyclone, in `assembly`."""

INLET_MANIFOLD, INLET_BRANCHES, OUTLET_MANIFOLD, OUTLET_HOODS, NECKS, BANK_FLANGES = range(19, 25)
CASING, TUBE_SHEETS, SHARED_HOPPER = range(25, 28)
NAMES = {
    INLET_MANIFOLD: "Inlet manifold",
    INLET_BRANCHES: "Inlet branches",
    OUTLET_MANIFOLD: "Outlet manifold",
    OUTLET_HOODS: "Outlet hoods",
    NECKS: "Necks",
    BANK_FLANGES: "Bank flanges",
    CASING: "Casing",
    TUBE_SHEETS: "Tube sheets",
    SHARED_HOPPER: "Shared hopper",
}
