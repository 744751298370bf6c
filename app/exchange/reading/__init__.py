"""From the bytes of a file to rows of cells. It knows nothing of plants."""
