"""Records that look wrong, and would mislead a fit or a plan."""
