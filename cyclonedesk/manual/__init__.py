"""The manual in docs/, as a site that the app serves."""
