"""Takes a table out of gzip, or out of a zip archive that holds no other."""

import gzip
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BufferedIOBase
from pathlib import Path, PurePosixPath
from typing import IO

from trackwear.scratch import scratch_folder
from trackwear.tables import limits
from trackwear.tables.bytes.formats import Sniffed, sniff_format
from trackwear.tables.errors import TableError, TableTooLargeError, listed

# A packed file may be packed once more for the way, as `Content-Encoding`.
_MOST_LAYERS = 2
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".json", ".jsonl", ".parquet", ".gz")
_DAMAGE = (gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


@dataclass(frozen=True)
class Unpacked:
    path: Path
    format: Sniffed
    names: list[str]  # what the file was called, from the inside out


@contextmanager
def unpacked(path: Path) -> Iterator[Unpacked]:
    if path.stat().st_size > limits.MAX_BYTES:
        raise TableTooLargeError(f"The file is larger than {limits.MAX_BYTES:,} bytes.")
    file = Unpacked(path, sniff_format(path), [path.name])
    if file.format not in ("gzip", "zip"):
        yield file
        return
    with scratch_folder() as folder:
        for layer in range(_MOST_LAYERS + 1):
            if file.format not in ("gzip", "zip"):
                break
            if layer == _MOST_LAYERS:
                raise TableError("The file is an archive within archives.", "Send the table itself.")
            target = folder / str(layer)
            try:
                names = (_gunzip if file.format == "gzip" else _unzip)(file.path, target)
            except _DAMAGE:
                message = f"The {file.format} file is damaged, cut short or protected."
                raise TableError(message, "Pack it again, without a password.") from None
            file = Unpacked(target, sniff_format(target), names + file.names)
        yield file


def too_large_unpacked() -> TableTooLargeError:
    return TableTooLargeError(f"The file unpacks to more than {limits.MAX_UNPACKED_BYTES:,} bytes.")


def _gunzip(path: Path, target: Path) -> list[str]:
    with path.open("rb") as file:
        head = file.read(300)
        # The last four bytes declare the size. A file that is cut short ends in any four, so the size must be
        # one that deflate could reach.
        size = file.seek(0, 2)
        file.seek(max(0, size - 4))
        if limits.MAX_UNPACKED_BYTES < int.from_bytes(file.read(), "little") <= 1032 * size:
            raise too_large_unpacked()
    with gzip.open(path) as source:
        _copy(source, target)
    has_name = len(head) > 10 and head[3] & 0b1100 == 0b1000
    return [head[10:].split(b"\0")[0].decode("latin-1")] if has_name else []


def _unzip(path: Path, target: Path) -> list[str]:
    with zipfile.ZipFile(path) as archive:
        files = [
            member
            for member in archive.infolist()
            if not member.is_dir()
            and not any(part.startswith((".", "__MACOSX")) for part in PurePosixPath(member.filename).parts)
        ]
        if len(files) > 1:
            # A text file is a table too, unless it is there to be read by people.
            files = [
                member
                for member in files
                if (name := member.filename.lower()).endswith(_TABLE_SUFFIXES)
                or (name.endswith((".txt", ".dat")) and "readme" not in name)
            ]
        if len(files) != 1:
            held = (
                f"{len(files):,} tables: {listed(member.filename for member in files)}"
                if files
                else "no table"
            )
            raise TableError(f"The zip archive holds {held}.", "Send one table at a time.")
        if files[0].file_size > limits.MAX_UNPACKED_BYTES:
            raise too_large_unpacked()
        # Python unpacks the other methods without a bound on what one read gives.
        if files[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise TableError("The zip archive is packed by an unusual method.", "Pack it with deflate.")
        with archive.open(files[0]) as source:
            _copy(source, target)
        return [PurePosixPath(files[0].filename).name[:300]]


def _copy(source: IO[bytes] | BufferedIOBase, target: Path) -> None:
    with target.open("wb") as file:
        while block := source.read(4_000_000):
            if file.tell() + len(block) > limits.MAX_UNPACKED_BYTES:
                raise too_large_unpacked()
            file.write(block)
