"""Mappings, which say how the columns and codes of a foreign file become the fields of a plant table."""
