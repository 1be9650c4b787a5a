"""The incremental engine, and the model of a program that questions are put to."""
