"""Text in a form in which its ordinary spellings are equal."""

import re
import unicodedata

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")


def loosely(code: str) -> str:
    """Without letter case, or the differences between spaces that look alike."""
    return " ".join(unicodedata.normalize("NFKC", code).casefold().split())


def words_of(text: str) -> str:
    """Its words in lower case, without accents or punctuation."""
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFD", loosely(text).translate(_UMLAUTS)))
    return " ".join(_WORD.findall(text.lower()))
