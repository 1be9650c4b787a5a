"""What the analysis thread works on, and when."""
