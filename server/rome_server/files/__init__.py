"""The open documents, their text and their names."""
