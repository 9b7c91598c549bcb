"""`cyclonedesk serve`: gunicorn or waitress, and what each web process runs beside Django."""
