"""A module for each question of the editor. All ask `analysis.model`, and none a parse tree."""
