"""A run's results as tables, charts and a PDF."""
