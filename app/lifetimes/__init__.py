"""How long each component lasts, from history and estimates."""
