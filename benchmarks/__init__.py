"""Speed, measured. Run with `make bench`."""
