"""What inference says when it fails, in the words of the program."""
