"""What simulation says of a unit: which strategy costs least, what if, and the year ahead."""
