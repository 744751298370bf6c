"""Registers: the kinds of record that users add, edit, search and delete."""
