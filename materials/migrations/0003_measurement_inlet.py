from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('materials', '0002_shapes_and_measurements'),
    ]

    operations = [
        migrations.AddField(
            model_name='measurement',
            name='inlet_kind',
            field=models.CharField(blank=True, choices=[('slot', 'Slot'), ('round', 'Round pipe')], default='slot', help_text="A round pipe's bore is the inlet's width, and the inlet's height is not used.", max_length=20, verbose_name='inlet'),
        ),
    ]
