"""From the numbers on the Meters sheet to energy flows: differences, units, the order of the months, and checks."""
