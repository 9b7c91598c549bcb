from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("designs", "0006_review_sign_in")]

    operations = [migrations.AddField(model_name="design", name="state", field=models.TextField(blank=True))]
