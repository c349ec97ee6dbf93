"""Bytes to text: the encoding, and blocks of whole lines with one kind of line end."""

import codecs
import io
import re
from collections.abc import Iterator
from pathlib import Path

from trackwear.faults import Choice, Fault
from trackwear.tables import limits, words
from trackwear.tables.errors import AmbiguousTableError, TableError, TableTooLargeError, quote
from trackwear.tables.request import Progress

BLOCK_SIZE = 4_000_000

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Python's codecs include transforms, such as punycode, in which no table is saved.
_CHARACTER_SETS = re.compile(
    r"utf-(8|16|32).*|cp\d+|iso8859-\d+|mac-.+|koi8-.|gb.+|big5|shift_jis|euc_.+|ascii"
)
# Western words have an accent here and there. Other scripts have nothing else.
_OTHER_SCRIPT = re.compile(rb"[\xa1-\xff]{4}|(?:[\x81-\x9f][\x40-\xff]){3}|[\x81\x8d\x8f\x90\x9d]")
# As Windows-1252, the letters ŁłĄąŻżŚś would be signs such as £ and ³ within a word, and č, ě and ř would be è, ì
# and ø, which no Western language has beside ý, š or ž.
_POLISH = re.compile(
    rb"[\xa3\xa5\xaf\xb3\xb9][a-z\xe6\xea\xf1\xf3][a-z\x9f\xbf]|[a-z]{2}[\xbf\x9f]|[a-z]{3}[\xb3\xb9]|\x9c[\xe6clmn]"
)
_CZECH = re.compile(rb"[\xc8\xd8\xe8\xec\xf8]"), re.compile(rb"[\x8a\x8e\x9a\x9e\xfd]")
_CHINESE_HEADING = re.compile(
    "|".join(w for w in (*words.SECTION, *words.DATE, *words.POSITION) if w[0] >= "一")
)
_USUAL = ("gb18030", "big5", "shift_jis", "cp1250", "cp1251", "cp1252")
_NAME_ENCODING = "Save the file as UTF-8, or name its encoding with `encoding`, such as cp1250."


def detect_encoding(path: Path, named: str | None = None) -> str:
    """A byte-order mark decides, then the user, then the bytes themselves."""
    with path.open("rb") as file:
        head = file.read(4096)
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if named is not None:
        return _known_encoding(named)
    if head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 4:
        return "utf-16-be"
    if _first_undecodable_line(path, "utf-8") is None:
        return "utf-8"
    if (
        _CHINESE_HEADING.search(head.decode("gb18030", "ignore"))
        and _first_undecodable_line(path, "gb18030") is None
    ):
        return "gb18030"
    _require_western(path)
    return "cp1252"


def text_blocks(path: Path, encoding: str, progress: Progress | None = None) -> Iterator[str]:
    """The text in pieces of bounded size, without a byte-order mark and with every line end as LF."""
    size = path.stat().st_size
    try:
        with path.open("rb") as raw, io.TextIOWrapper(raw, encoding) as file:
            block = file.read(BLOCK_SIZE).lstrip("\ufeff")
            while block:
                yield block
                if progress:
                    progress(raw.tell() / size)
                block = file.read(BLOCK_SIZE)
    except UnicodeError:
        fault = Fault(f"This is not {encoding} text.", row=_first_undecodable_line(path, encoding))
        raise TableError(
            f"The file can't be read as {encoding}.", _NAME_ENCODING, [fault], parameter="encoding"
        ) from None


def line_blocks(path: Path, encoding: str, progress: Progress | None = None) -> Iterator[str]:
    """The same text, cut at line ends."""
    unfinished = ""
    for block in text_blocks(path, encoding, progress):
        # Fixed-width exports pad with NUL, and DOS ends a file with Ctrl-Z.
        text = unfinished + block.replace("\0", "").replace("\x1a", "")
        end = text.rfind("\n") + 1
        unfinished = text[end:]
        if len(unfinished) > limits.MAX_LINE_LENGTH:
            raise TableTooLargeError(
                f"A line is longer than {limits.MAX_LINE_LENGTH:,} characters.", "Send one row a line."
            )
        if end:
            yield text[:end]
    if unfinished:
        yield unfinished + "\n"


def count_lines(path: Path) -> int:
    """Without decoding, so that it takes a moment even for the largest file."""
    return sum(block.count(b"\n") or block.count(b"\r") for block in _byte_blocks(path))


def _known_encoding(named: str) -> str:
    try:
        encoding = codecs.lookup(named).name
    except (LookupError, ValueError):
        encoding = ""
    if not _CHARACTER_SETS.fullmatch(encoding):
        raise TableError(f"The encoding {quote(named)} is unknown.", _NAME_ENCODING, parameter="encoding")
    return encoding


def _byte_blocks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while block := file.read(BLOCK_SIZE):
            yield block


def _first_undecodable_line(path: Path, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for block in _byte_blocks(path):
            line += decoder.decode(block).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object[: error.start].decode(encoding, "replace").count("\n")
    except UnicodeError:
        return line
    return None


def _require_western(path: Path) -> None:
    """Nearly any bytes decode as Windows-1252, so look for signs that the result would be garbled."""
    for block in _byte_blocks(path):
        if _OTHER_SCRIPT.search(block) or not block.decode("utf-8", "ignore").isascii():
            fault = Fault("This is not UTF-8 text.", row=_first_undecodable_line(path, "utf-8"))
            raise AmbiguousTableError(
                "The file is neither UTF-8 nor Windows-1252 throughout: its encoding is another, or mixed.",
                _NAME_ENCODING,
                [fault],
                choices=[Choice("encoding", [name for name in _USUAL if _may_be(block, name)])],
            )
        if _POLISH.search(block) or all(letters.search(block) for letters in _CZECH):
            raise AmbiguousTableError(
                "The file is not UTF-8, and has letters that look Central European rather than Western.",
                "Set `encoding` to cp1250, or to cp1252 if it is Western after all.",
                choices=[Choice("encoding", ["cp1250", "iso8859-2", "cp1252"])],
            )


def _may_be(block: bytes, encoding: str) -> bool:
    try:
        codecs.getincrementaldecoder(encoding)().decode(block)
    except UnicodeError:
        return False
    return True
