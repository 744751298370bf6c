"""Which encoding a text file has. Guessers misread short files, so any doubt is put to the user."""

import codecs
import re

from app.core.errors import StopwiseError

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "gbk": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp850": "DOS, Western",
    "cp852": "DOS, Central European",
    "cp866": "DOS, Cyrillic",
    "mac-roman": "Old Mac, Western",
}

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's, which it begins with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# Windows-1252 reads almost any bytes. But Western text has no run of four accents, no UTF-8 accent, no unused byte,
# and no š or ž along with the ø or ì that Czech letters turn into.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf]|[\x81\x83\x88\x8d\x8f\x90\x9d]")
_CZECH = (re.compile(rb"[\x9a\x9e]"), re.compile(rb"[\xf8\xec]"))
# It seldom has a sign inside a word, other than an apostrophe, a dash, a degree or the ³ of m³h.
_SIGN_IN_A_WORD = re.compile(
    rb"(?<=[A-Za-z\xc0-\xff])(?:[\x82\x84\x86\x87\x89-\x8b\x8e\x94\x98\x99\x9b\x9f\xa1-\xa9\xaf\xb9\xbc\xbe\xbf]|(?<!m)\xb3)"
    rb"(?=[a-z\xdf-\xff])"
)
_SAMPLE = 500_000  # bytes, on each side of the first that is not UTF-8
_BINARY = re.compile(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]")


class UnknownEncodingError(StopwiseError):
    def __init__(self, content: bytes, position: int) -> None:
        line = content.count(b"\n", 0, position) + 1
        super().__init__(f"Line {line} is not UTF-8, and the file does not look Western European.")
        sample = re.match(rb"[^\r\n]*", content[max(content.rfind(b"\n", 0, position) + 1, position - 200) :][:400])
        # That line, in each code page that it can be in.
        self.samples = {
            name: re.sub(r"^.*?(?=.{0,12}[^\0-\x7f])", "", text, count=1)[:40]
            for name in CODE_PAGES
            if sample and "\ufffd" not in (text := sample[0].decode(name, "replace"))[:-1]
        }


def known_encoding(name: str) -> str:
    """Python's own name for it. Raises ValueError unless it is a character set that a table may be in."""
    try:
        if (found := codecs.lookup(name).name) in (*CODE_PAGES, "utf-8", "utf-16", "gb18030", "shift_jis", "big5"):
            return found
    except (LookupError, ValueError):
        found = ""
    if found.startswith(("iso8859", "cp", "koi8", "euc", "mac-")):
        return found
    raise ValueError("Must be an encoding such as cp1250, cp1251 or gbk.")


def decode(name: str, content: bytes, code_page: str | None) -> tuple[str, str]:
    """The text, and its encoding. The code page is only for a file that is not Unicode."""
    marked = _marked(content)
    if not marked and (
        content.startswith(b"%PDF") or len(_BINARY.findall(content, 0, 4000)) > 40 or b"\0\0" in content[:16]
    ):
        raise StopwiseError(f"{name} is not text or a workbook, and so holds no table.")
    try:
        return content.decode(marked or "utf-8"), marked or "utf-8"
    except UnicodeDecodeError as error:
        position = error.start
    if not marked and not code_page and not _looks_western(content[max(position - _SAMPLE, 0) : position + _SAMPLE]):
        raise UnknownEncodingError(content, position)
    encoding = marked or code_page or "cp1252"
    try:
        return content.decode(encoding), encoding
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise StopwiseError(f"{name}, line {line}: this is not text in {encoding.removesuffix('-sig')}.") from None


def _looks_western(sample: bytes) -> bool:
    """Nor does UTF-8 with a stray byte, which has more sound letters than broken ones."""
    lenient = sample.decode("utf-8", "replace")
    broken = lenient.count("\ufffd")
    sound = len(lenient) - len(lenient.encode("ascii", "ignore")) - broken
    if sound >= broken or _NOT_WESTERN.search(sample) or all(letters.search(sample) for letters in _CZECH):
        return False
    return len(_SIGN_IN_A_WORD.findall(sample)) < broken / 10


def _marked(content: bytes) -> str | None:
    """By a byte-order mark, or by the zero that UTF-16 has beside each Latin letter."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    for encoding, pattern in (("utf-16-le", rb"([\t-~]\0){4}"), ("utf-16-be", rb"(\0[\t-~]){4}")):
        if re.match(pattern, content):
            return encoding
    return None
