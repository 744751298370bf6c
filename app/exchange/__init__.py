"""Files in and out: import, with its mappings and text rules; export; and the quality of what came in."""
