"""What the plant is made of: units, packages, components and types."""
