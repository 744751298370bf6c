"""What to do at a stop, and the record of what was done."""
