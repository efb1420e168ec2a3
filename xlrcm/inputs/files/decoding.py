"""The bytes of a text file, as UTF-8."""

import codecs
import io
import re
from itertools import islice

from xlrcm.errors import InputError, show
from xlrcm.inputs.columns.table import Source
from xlrcm.language import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What Excel writes as CSV, CSV (MS-DOS) and CSV (Macintosh) in western Europe and the Americas.
_WESTERN_PAGES = ("cp1252", "cp850", "mac_roman")
_WESTERN = set("áàâãäçéèêëíîïñóôõöúùûüßÁÀÂÃÄÇÉÈÊÍÑÓÔÕÖÚÜºª°€£µ±²³×«»¿¡“”‘’–\u2014…\xa0")  # noqa: RUF001
_ODD = re.compile(r"[^\W\x00-\x7f]{3,}|(?<=[a-z])[À-Ü]|(?<=[a-z])[^\w\x00-\x7f’\xa0](?=[a-z])")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")
_SAMPLE = 2**16


def as_utf8(source: Source, content: bytes) -> tuple[bytes, str]:
    """The text in UTF-8, and the encoding that it was read in. A large file that is so already is not copied."""
    encoding = source.encoding or _marked(content)
    if encoding in (None, "utf-8") and _is_utf8(content):
        encoding = "utf-8"
    else:
        encoding = encoding or _guessed(source, content)
        content = _decoded(source, content, encoding).encode(errors="replace")
    sample = content[:_SAMPLE].decode(errors="ignore")
    if len(_CONTROLS.findall(sample)) > 10 + len(sample) / 50:
        raise source.error(tr("is not a table that xlrcm can read; save it as CSV, xlsx, xls or ods"))
    marks = re.match(rb"(?:\xef\xbb\xbf)+", content)
    return content[marks.end() if marks else 0 :].rstrip(b"\x1a"), encoding


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), _SAMPLE):
            decoder.decode(content[start : start + _SAMPLE], final=start + _SAMPLE >= len(content))
    except UnicodeDecodeError:
        return False
    return True


def _decoded(source: Source, content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise InputError(
            "--encoding", tr("is not an encoding ({value}); try utf-8 or cp1252", value=show(encoding))
        ) from None
    except UnicodeError as error:
        above = content[: getattr(error, "start", 0)].count(b"\n")
        problem = tr(
            "is not valid {encoding}; the file is damaged, or needs another --encoding, such as cp1252",
            encoding=encoding,
        )
        raise source.error(problem, above + 1) from None


def _marked(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > min(even, odd) * 2:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guessed(source: Source, content: bytes) -> str:
    lines = (line for whole in io.BytesIO(content) if not whole.isascii() for line in whole.splitlines())
    foreign = b"\n".join(islice((line for line in lines if not line.isascii()), _SAMPLE // 2 + 1))[:_SAMPLE]
    as_utf8 = foreign.decode("utf-8", "replace")
    if 3 * as_utf8.count("\ufffd") <= _count_foreign(as_utf8):
        return "utf-8"  # Mostly UTF-8, so damaged or pasted together: decoding says where.
    # On a few accented words, a general detector often prefers an exotic code page; so try the usual ones first.
    page = min(_WESTERN_PAGES, key=lambda page: _oddness(foreign.decode(page, "replace")))
    if _oddness(foreign.decode(page, "replace")) <= 0.2:
        return page
    import charset_normalizer

    # Almost any bytes read as UTF-16, which `_marked` has ruled out.
    best = charset_normalizer.from_bytes(foreign, cp_exclusion=["utf_16", "utf_16_be", "utf_16_le"]).best()
    if best is None and not _CONTROLS.search(as_utf8):
        raise source.error(tr("is in an unknown encoding; save it as CSV UTF-8, or add --encoding"))
    return best.encoding if best else "latin-1"


def _count_foreign(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))


def _oddness(text: str) -> float:
    """The share of the letters beyond ASCII that western European text would not have, or not in that place."""
    strange = sum(not c.isascii() and c not in _WESTERN for c in text)
    return (strange + sum(map(len, _ODD.findall(text)))) / max(_count_foreign(text), 1)
