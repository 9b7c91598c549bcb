"""The files that are already issued stay as they are: each is a frame with no parts."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("designs", "0004_approved_revisions")]

    operations = [
        migrations.AlterField("issuedfile", "content", models.BinaryField(db_column="content")),
        migrations.RenameField("issuedfile", "content", "frame"),
        migrations.AddField("issuedfile", "deflated", models.BooleanField(default=False)),
        migrations.CreateModel(
            "Blob",
            [
                ("sha256", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("content", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            "IssuedPart",
            [
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("file", models.ForeignKey("designs.issuedfile", models.PROTECT, related_name="parts")),
                ("offset", models.PositiveIntegerField()),
                ("blob", models.ForeignKey("designs.blob", models.PROTECT, related_name="+", db_index=False)),
            ],
        ),
        migrations.AddIndex(
            "revision", models.Index(fields=["pressure_drop_pa", "id"], name="revision_by_pressure_drop")
        ),
        migrations.AddIndex("revision", models.Index(fields=["flow_m3_s", "id"], name="revision_by_flow")),
    ]
