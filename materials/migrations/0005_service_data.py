from collections.abc import Iterator
from typing import Any

import materials.models
from django.apps.registry import Apps
from django.db import migrations, models

LOWER_FLAMMABLE_LIMITS = {
    "Carbon monoxide": 0.109, "Hydrogen": 0.04, "Methane": 0.044, "Ethane": 0.024, "Ethylene": 0.023,
    "Propane": 0.017, "Propylene": 0.02, "Ammonia": 0.15, "Hydrogen sulfide": 0.04,
}
EXPOSURE_LIMITS = {
    "Carbon monoxide": 25e-6, "Ammonia": 25e-6, "Hydrogen sulfide": 10e-6, "Sulfur dioxide": 2e-6,
    "Hydrogen chloride": 2e-6, "Chlorine": 0.5e-6,
}
HARMLESS = ("Air", "Nitrogen", "Oxygen", "Carbon dioxide", "Water vapour", "Argon", "Helium")
CLASSES = {
    "hard": ("Silicon carbide", "Alumina", "Quartz sand"),
    "medium": ("Cement", "Fly ash", "Salt", "Limestone"),
    "soft": ("Talc", "Gypsum", "Graphite", "Coal", "Flour", "Grain dust", "Milk powder"),
}
CLASSES_BY_LIKENESS = {
    "medium": ("Cement raw meal",),
    "soft": ("Wood dust", "Starch", "Polyethylene powder", "PVC powder"),
}
MELTS_CELSIUS = {
    "Urea": 132, "Sugar": 181, "Aluminium powder": 660, "Potash": 771, "Salt": 801, "Soda ash": 856,
    "Iron powder": 1538, "Hematite": 1539, "Barite": 1580, "Magnetite": 1597, "Titanium dioxide": 1912,
    "Zinc oxide": 1974, "Alumina": 2054, "Silicon carbide": 2830,
}
SOLID_TO_CELSIUS = {
    "Flour": 100, "Grain dust": 100, "Starch": 100, "Wood dust": 200, "Coal": 250, "Hydrated lime": 400,
    "Fly ash": 500, "Gypsum": 500, "Cement": 700, "Cement raw meal": 700, "FCC catalyst": 800, "Kaolin": 800,
    "Limestone": 800, "Talc": 800, "Graphite": 1000, "Quartz sand": 1000,
}


def _values() -> Iterator[tuple[str, str, dict[str, Any], str]]:
    """The catalog, the row, its new values and their source."""
    library = "as given in the chemicals library."
    for name, limit in LOWER_FLAMMABLE_LIMITS.items():
        yield "Gas", name, {"lower_flammable_limit": limit}, f"Flammable limit: IEC 60079-20-1, {library}"
    for name, limit in EXPOSURE_LIMITS.items():
        yield "Gas", name, {"exposure_limit": limit}, f"Exposure limit: Ontario's, {library}"
    for name in HARMLESS:
        yield "Gas", name, {}, "Taken as neither flammable nor toxic. Suffocation is not checked."
    for classes, source in ((CLASSES, "our grouping of Mohs hardness and conveyor makers' classes"), (CLASSES_BY_LIKENESS, "that of like dusts")):
        for word, names in classes.items():
            for name in names:
                yield "ParticleCategory", name, {"abrasiveness": word}, f"Abrasiveness: {source}."
    for field, table, source in (
        ("melting_temperature", MELTS_CELSIUS, f"Melting point: CRC Handbook of Chemistry and Physics, {library}"),
        ("solid_up_to", SOLID_TO_CELSIUS, "Solid up to: a cautious judgement, not a measurement."),
    ):
        for name, celsius in table.items():
            yield "ParticleCategory", name, {field: round(celsius + 273.15, 2)}, source


def fill_in(apps: Apps, schema_editor: Any) -> None:
    """Loading never touches a row that is there already. These fields are new, so no edit is overwritten."""
    for model, name, values, source in _values():
        field = "hazard_source" if model == "Gas" else "service_source"
        rows = apps.get_model("materials", model).objects.using(schema_editor.connection.alias).filter(shipped_as=name)
        for earlier in rows.values_list(field, flat=True):
            rows.update(**values, **{field: f"{earlier} {source}".strip()})


class Migration(migrations.Migration):

    dependencies = [
        ('materials', '0004_plate_strength'),
    ]

    operations = [
        migrations.AddField(
            model_name='gas',
            name='exposure_limit',
            field=models.FloatField(blank=True, help_text='In a workplace. Blank if it is not toxic.', null=True, validators=[materials.models.Between(1e-09, 1, 'trace')]),
        ),
        migrations.AddField(
            model_name='gas',
            name='hazard_source',
            field=models.CharField(blank=True, help_text='If blank, results say that they are not checked.', max_length=500, verbose_name='source of the limits'),
        ),
        migrations.AddField(
            model_name='gas',
            name='lower_flammable_limit',
            field=models.FloatField(blank=True, help_text='By volume in air. Blank if it does not burn.', null=True, validators=[materials.models.Between(0.001, 1, 'fraction')]),
        ),
        migrations.AddField(
            model_name='particlecategory',
            name='abrasiveness',
            field=models.CharField(blank=True, choices=[('soft', 'Soft, as talc'), ('medium', 'Medium, as cement'), ('hard', 'Hard, as quartz')], help_text='For the wear index. If blank, wear is not checked.', max_length=10),
        ),
        migrations.AddField(
            model_name='particlecategory',
            name='melting_temperature',
            field=models.FloatField(blank=True, null=True, validators=[materials.models.Between(200, 5000, 'temperature')], verbose_name='melting point'),
        ),
        migrations.AddField(
            model_name='particlecategory',
            name='service_source',
            field=models.CharField(blank=True, max_length=500, verbose_name='source of these three'),
        ),
        migrations.AddField(
            model_name='particlecategory',
            name='solid_up_to',
            field=models.FloatField(blank=True, help_text='For a dust with no melting point. In a hotter gas, melting is not checked.', null=True, validators=[materials.models.Between(200, 5000, 'temperature')]),
        ),
        migrations.RunPython(fill_in, migrations.RunPython.noop),
    ]
