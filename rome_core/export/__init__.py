"""Programs for readers: as web pages, as LaTeX, and coloured by Pygments."""
