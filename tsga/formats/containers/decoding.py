"""Bytes to text, in whatever encoding a spreadsheet or an editor saved them."""

import codecs
import re
from collections.abc import Set
from contextlib import suppress

from tsga.formats.findings import Findings, quoted
from tsga.formats.vocabulary.meanings import field_of

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Which of the first four bytes are zero, when the text starts in ASCII and has no mark.
_ZEROS = {(1, 2, 3): "utf-32-le", (0, 1, 2): "utf-32-be", (1, 3): "utf-16-le", (0, 2): "utf-16-be"}
_CODE_PAGES = ["cp1252", "gb18030", "cp950", "cp932", "cp949", "cp1251", "cp1250", "mac_roman", "cp850"]
_EVERYDAY_CHARACTERS = {
    "gb18030": rb"[\xa1-\xa3\xb0-\xf7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x9f][\x40-\xfc]",
    "cp950": rb"[\xa1-\xc6][\x40-\x7e\xa1-\xfe]",
}
_WESTERN_SIGNS = "\xa0°²³µ½¼¾×–—‘’“”„€£«»§ºª®™…·"


def decode(data: bytes, findings: Findings, expected: Set[str] = frozenset()) -> str:
    """Cells that are `expected`, like known headers, tell one code page from another."""
    encoding = _marked(data) or _unmarked(data, findings, expected)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"is not valid {encoding.upper()}: the file is damaged or mixes encodings. Save it as UTF-8."
        raise findings.refusal(cause, f"line {line}") from None
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text[:2000])) > 5:
        raise findings.refusal("is neither text, a workbook nor Parquet")
    findings.facts["encoding"] = encoding
    # Joined files hold a mark each, and DOS programs end a file with Ctrl-Z.
    return text.replace("\n\ufeff", "\n").lstrip("\ufeff").rstrip("\x1a\x00")


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    return _ZEROS.get(tuple(index for index, byte in enumerate(data[:4]) if not byte))


def _unmarked(data: bytes, findings: Findings, expected: Set[str]) -> str:
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    if not damaged or len(text) - len(text.encode("ascii", "ignore")) > 4 * damaged:
        return "utf-8"
    cells = list(dict.fromkeys(cell for cell in re.split(rb'[,;\t\r\n"]+', data) if not cell.isascii()))[
        :2000
    ]
    sample = b" ".join(cells)
    readings = {}
    for encoding in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            data.decode(encoding)
            readings[encoding] = sample.decode(encoding, "replace")
    known = {page: sum(cell.decode(page, "replace") in expected for cell in cells) for page in readings}
    if any(known.values()):
        return max(known, key=known.__getitem__)
    for encoding, reading in readings.items():
        words = re.split(r"[ ，|]", reading[:2000])
        if sum(not word.isascii() and field_of(word) is not None for word in words) > 1:
            return encoding
    encoding = _likeliest(sample, readings)
    example = cells[0].decode(encoding, "replace").strip()
    findings.warn(
        "",
        f"is not UTF-8, and was read as {encoding}. If {quoted(example)} looks wrong, save it as UTF-8.",
    )
    return encoding


def _likeliest(sample: bytes, readings: dict[str, str]) -> str:
    """A few names are too little for statistics, so the plain cases are settled by their shape first."""
    for encoding in ("cp1252", "cp1250", "mac_roman", "cp850"):
        if encoding in readings and _looks_latin(readings[encoding]):
            return encoding
    if "cp1251" in readings and _looks_cyrillic(readings["cp1251"]):
        return "cp1251"
    if _looks_korean(sample):
        return "cp949"
    for encoding, character in _EVERYDAY_CHARACTERS.items():
        if encoding in readings and re.fullmatch(rb"(?:[\x00-\x7f]|%s)*+" % character, sample):
            return encoding
    from charset_normalizer import from_bytes

    # Repeats lift a short sample over the length below which the library does not judge.
    best = from_bytes(b" ".join([sample] * (1 + 200 // len(sample))), cp_isolation=list(readings)).best()
    return best.encoding if best else next(iter(readings))


def _looks_latin(text: str) -> bool:
    """Accents come one or two at a time, inside words, and no capital or sign interrupts a word."""
    if re.search(r"[^\x00-\x7f]{4}|(?<![A-Za-z])[^\x00-\x7f]{2}(?![A-Za-z])", text):
        return False
    for found in re.finditer(r"[^\x00-\x7f]", text):
        sign, before, after = found[0], text[found.start() - 1 : found.start()], text[found.end() :][:1]
        inside = before.isalpha() and after.isalpha()
        if sign.isalpha() and sign != "ƒ":
            if sign.isupper() and before.islower():
                return False
        elif sign not in _WESTERN_SIGNS or (inside and sign not in "\xa0’–—·×"):
            return False
    return True


def _looks_korean(sample: bytes) -> bool:
    """Chinese and Korean share their bytes, but a dozen Chinese characters are seldom all Hangul."""
    signs = {sign for sign in sample.decode("euc_kr", "replace") if not sign.isascii()}
    return len(signs) >= 12 and all("가" <= sign <= "힣" for sign in signs)


def _looks_cyrillic(text: str) -> bool:
    words = re.findall(r"[^\x00-\x7f]+", text.replace("№", " "))
    return all(re.fullmatch(r"[А-ЯЁ]?[а-яёіїє]+|[А-ЯЁ]{1,3}", word) for word in words) and any(
        len(word) > 2 and word[1:].islower() for word in words
    )
