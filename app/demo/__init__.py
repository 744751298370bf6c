"""A simulated paper mill to try Stopwise on."""
