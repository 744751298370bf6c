"""Numbers and dates as people write them.

1.250 and 01/02/2025 can each be read two ways. The readers here give every reading, and leave the choice to the
caller: a file decides by the whole column, and a form by the plant's locale.
"""
