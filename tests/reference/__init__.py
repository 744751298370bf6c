"""Runs files of cases, each an input with its right answer, through the public solvers."""
