"""The editor's questions, a module for each. Answers are plain data; offsets count code points."""
