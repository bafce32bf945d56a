"""What a study can vary, and how each such change reaches the calculation."""
