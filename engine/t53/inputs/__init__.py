"""What a Task 53 plant is asked for: its components and its energy flows."""
