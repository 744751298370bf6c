"""Tests of a column's text that ignore case, in every alphabet and alike on both databases.

`lower` would not do. On SQLite it is a call into Python for every row, and on PostgreSQL it goes by the locale that the
database was made with. So each letter becomes the set of its cases, in a GLOB or a regular expression.
"""

from typing import Any

from sqlalchemy import ColumnElement, SQLColumnExpression

_MORE_CASES = ("σςΣ", "ßẞ", "iI\u0131İ")  # which `lower` and `upper` do not all lead to


class Pattern:
    """A user's text, in which no character has a special meaning."""

    def __init__(self, text: str, *, is_sqlite: bool) -> None:
        self._is_sqlite = is_sqlite
        self._cases = [_cases(character) for character in text]

    def equals(self, column: SQLColumnExpression[Any]) -> ColumnElement[bool]:
        return self._test(column, like="{}", glob="{}", regex="^{}$")

    def begins(self, column: SQLColumnExpression[Any]) -> ColumnElement[bool]:
        return self._test(column, like="{}%", glob="{}*", regex="^{}")

    def begins_a_later_word(self, column: SQLColumnExpression[Any]) -> ColumnElement[bool]:
        return self._test(column, like="_%{}%", glob="*[ _./(-]{}*", regex="[ _./(-]{}")

    def occurs_in(self, column: SQLColumnExpression[Any]) -> ColumnElement[bool]:
        return self._test(column, like="%{}%", glob="*{}*", regex="{}")

    def _test(self, column: SQLColumnExpression[Any], *, like: str, glob: str, regex: str) -> ColumnElement[bool]:
        if not self._is_sqlite:
            return column.bool_op("~")(regex.format("".join(map(_for_regex, self._cases))))
        # LIKE is five times as fast as GLOB, but knows only the cases of ASCII. It lets through all that may match.
        may_match = column.like(like.format("".join(map(_for_like, self._cases))))
        return may_match & column.bool_op("GLOB")(glob.format("".join(map(_for_glob, self._cases))))


def _cases(character: str) -> str:
    usual = {character, character.lower(), character.upper(), character.upper().lower()}
    more = (cases for cases in _MORE_CASES if character in cases)
    return "".join(sorted({one for one in usual if len(one) == 1}.union(*more)))


def _for_like(cases: str) -> str:
    return cases[0] if cases != "%" and (cases.isascii() or len(cases) == 1) else "_"


def _for_glob(cases: str) -> str:
    return f"[{cases}]" if len(cases) > 1 or cases in "*?[" else cases


def _for_regex(cases: str) -> str:
    return f"[{cases}]" if len(cases) > 1 else f"\\{cases}" if cases in "\\^$.|?*+()[]{}" else cases
