"""Whether a cyclone is fit for its gas and its dust: corrosion, hazards, wear and discharge. See docs/service.md."""
