"""What happened to the plant: events and stops."""
