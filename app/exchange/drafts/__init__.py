"""Uploads that wait on the import page, while someone corrects their mappings and before they confirm."""
