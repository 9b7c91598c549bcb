from typing import Any

from django.db import migrations, models

# As shipped: density, then °C, MPa, GPa and their source.
SHIPPED = {
    'Carbon steel': (
        7850,
        [20, 100, 200, 250, 300, 350, 400, 430],
        [154, 149, 142, 131, 115, 105, 85, 71],
        [199, 191, 181, 176, 171, 164, 155, 146],
        "GOST 34233.1-2017, St3 up to 20 mm, read second-hand. ASME's SA-36 allows 114 MPa when cold.",
    ),
    'Galvanised steel': (
        7850,
        [20, 100, 200],
        [154, 149, 142],
        [199, 191, 181],
        "Carbon steel's values, not verified. Soft forming grades are weaker.",
    ),
    'Abrasion-resistant steel (400 HB)': (
        7850,
        [20, 100, 200],
        [154, 149, 142],
        [199, 191, 181],
        "Carbon steel's values, not verified: ordinary weld metal governs.",
    ),
    'Stainless steel 304': (
        7900,
        [20, 100, 200, 300, 400, 500, 550, 600, 650, 700, 750, 800],
        [138, 114, 95.8, 86, 79.2, 73.6, 70.8, 64.1, 41.7, 26.6, 17.3, 11.2],
        [195, 189, 183, 176, 169, 160, 156, 151, 146, 140, 134, 127],
        'Stress: ASME II-D table 1A, an older edition. Modulus: ASME B31.3-2024 table C-3. Both read second-hand.',
    ),
    'Stainless steel 316': (
        8000,
        [20, 100, 200, 300, 400, 500, 550, 600, 650, 700, 750, 800],
        [138, 118, 99.3, 88.2, 82, 78.8, 77.6, 74.4, 50.5, 29.8, 17.8, 10.5],
        [195, 189, 183, 176, 169, 160, 156, 151, 146, 140, 134, 127],
        'Stress: ASME II-D table 1A, an older edition. Modulus: ASME B31.3-2024 table C-3. Both read second-hand.',
    ),
    'Heat-resistant steel 310S': (
        7900,
        [20, 100, 200, 300, 400, 500, 550, 600, 650, 700, 750, 800],
        [138, 120, 105, 95.6, 90.3, 85.3, 59.8, 32.2, 17, 6.29, 3.01, 1.77],
        [195, 189, 183, 176, 169, 160, 156, 151, 146, 140, 134, 127],
        'Stress: ASME II-D table 1A, an older edition. Modulus: ASME B31.3-2024 table C-3. Both read second-hand.',
    ),
    'Aluminium 5052': (
        2680,
        [20, 100, 150],
        [43.7, 43.7, 41.6],
        [72, 69, 67],
        'Stress: ASME B31.3-2024 table A-1, 5052-O, as welded. Modulus: GOST 34233.1. Both read second-hand.',
    ),
}


def add_strength(apps: Any, schema_editor: Any) -> None:
    """Only the new columns are written. A row whose density has become another metal's gets no data."""
    for row in apps.get_model("materials", "PlateMaterial").objects.using(schema_editor.connection.alias):
        if (key := row.shipped_as or row.name) not in SHIPPED:
            continue
        density, *columns, row.strength_source = SHIPPED[key]
        if abs(row.density / density - 1) < 0.05:
            row.strength = dict(zip(("temperatures_c", "stresses_mpa", "moduli_gpa"), columns, strict=True))
            row.save(update_fields=["strength", "strength_source"])


class Migration(migrations.Migration):
    dependencies = [("materials", "0003_measurement_inlet")]

    operations = [
        migrations.AddField(
            model_name="platematerial",
            name="strength",
            field=models.JSONField(
                blank=True,
                null=True,
                help_text="A line for each temperature: °C, allowable stress in MPa and modulus in GPa, with spaces "
                "between. Left empty, or for a hotter gas, the plate's strength is not checked.",
            ),
        ),
        migrations.AddField(
            model_name="platematerial",
            name="strength_source",
            field=models.CharField(blank=True, help_text="Where those values come from.", max_length=500),
        ),
        migrations.RunPython(add_strength, migrations.RunPython.noop),
    ]
