"""What went wrong, in words: each code with its explanation and its fixes."""
