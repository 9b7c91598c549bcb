from typing import Any

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.models import Value
from django.db.models.functions import Replace

ALIASES_LENGTH = 200


def reword(apps: Apps, schema_editor: Any) -> None:
    """Only the supplied rows, and only the words that an administrator has not changed. The old names still work."""
    alias = schema_editor.connection.alias
    shapes, measurements = (apps.get_model("materials", name).objects.using(alias) for name in ("Configuration", "Measurement"))
    for rows in (shapes, measurements):
        rows.exclude(shipped_as=None).update(source=Replace("source", Value("are recalled, not read"), Value("are unverified")))
    for size in (11, 15):
        old, new = f"TsN-{size} (recalled)", f"TsN-{size} (unverified)"
        for row in shapes.filter(shipped_as=f"tsn-{size}", name=old):
            aliases = ", ".join(filter(None, (row.aliases, old)))
            if len(aliases) <= ALIASES_LENGTH and not shapes.filter(name__iexact=new).exists():
                shapes.filter(pk=row.pk).update(name=new, aliases=aliases)


class Migration(migrations.Migration):

    dependencies = [
        ('materials', '0005_service_data'),
    ]

    operations = [
        migrations.AlterField(
            model_name='measurement',
            name='lengths',
            field=models.CharField(choices=[('known', 'Known'), ('likely', "Likely: a standard shape's"), ('unknown', "Unknown: a standard shape's stand in"), ('recalled', "Unverified, for a handbook's figure")], default='known', help_text="How sure the vortex finder's length, the heights and the dust outlet are.", max_length=10),
        ),
        migrations.RunPython(reword, migrations.RunPython.noop),
    ]
