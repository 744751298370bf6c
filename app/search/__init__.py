"""One search over the units, packages and components."""
