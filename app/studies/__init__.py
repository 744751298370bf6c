"""The model base, and studies: its answers for the plant, saved and adopted."""
