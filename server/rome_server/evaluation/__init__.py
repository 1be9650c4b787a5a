"""Running programs, away from the analysis."""
