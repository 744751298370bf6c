"""What every model is made of. Nothing here or in `questions` knows the database or the web."""
