"""People, their sign-ins, and API tokens."""
