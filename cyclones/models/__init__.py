"""The registry of models, their ranges, and the flow fields that they share."""
