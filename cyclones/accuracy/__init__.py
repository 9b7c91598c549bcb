"""How far to trust an answer: its likely range, the other models, measurements and calibration."""
