"""The means to declare a method and to evaluate it. Nothing here belongs to one method."""
