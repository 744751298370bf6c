"""Improvement cases: from a problem that the panel shows to the proof that its remedy worked."""
