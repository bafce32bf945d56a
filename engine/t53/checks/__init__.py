"""The checks that the old tool leaves to its user. What cannot be is an error; what is unlikely is a warning."""
