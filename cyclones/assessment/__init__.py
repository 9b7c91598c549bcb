"""What a result says about a design: checks, verdicts and warnings."""
