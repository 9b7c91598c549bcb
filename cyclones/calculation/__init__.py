"""The steps of `cyclones.design.calculate`."""
