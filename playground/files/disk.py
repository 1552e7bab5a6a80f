"""Reading and writing files, with every fault turned into a short message."""

import codecs
import os
import sys
from contextlib import suppress
from pathlib import Path

from playground.text import plain
from strategies.errors import BadInput, PlaygroundError

MOST_BYTES = 200_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class DiskError(PlaygroundError):
    """A file could not be written. What was there before is unharmed."""


def read_text(path: Path) -> str:
    """The file's text, whatever its encoding and line ends. The path `-` is standard input."""
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(MOST_BYTES + 1)
        elif path.stat().st_size > MOST_BYTES:
            raise _too_large(path)
        else:
            with path.open("rb") as file:
                data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise BadInput(f"cannot read {plain(path)}: {error.strerror}") from None
    if len(data) > MOST_BYTES:
        raise _too_large(path)
    try:
        return decode(data)
    except BadInput as error:
        raise BadInput(f"{plain(path)}: {error}") from None


def decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise BadInput("this is not a text file, or it is cut short") from None
        text = _from_code_page(data)
    if "\0" in text:
        raise BadInput("this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_atomically(path: Path, data: bytes) -> None:
    """A reader sees the old file or the new one, never a part."""
    draft = path.parent / f".{os.getpid()}-{os.urandom(4).hex()}.draft"
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe must not be replaced
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        in_the_way = isinstance(error, FileExistsError)
        cause = "its folder is a file" if in_the_way else error.strerror
        raise DiskError(f"cannot write {plain(path)}: {cause}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _too_large(path: Path) -> BadInput:
    return BadInput(f"{plain(path)} is larger than the limit of {MOST_BYTES // 10**6} MB")


def _from_code_page(data: bytes) -> str:
    from charset_normalizer import from_bytes

    guess = from_bytes(data, cp_isolation=["cp1252", "cp1250", "cp1251", "cp932", "gb18030"]).best()
    return str(guess) if guess else data.decode("latin-1")
