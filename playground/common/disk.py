"""Reading and writing files, with every fault turned into a short message."""

import codecs
import os
import re
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import ClassVar

from playground.common.text import plain
from strategies.errors import BadInput, PlaygroundError

MOST_BYTES = 200_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PACKED = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")  # xlsx or zip, xls, gzip
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gb18030"]
# Letters of code page 1250 that in 1252 would be signs, or nothing, within a word.
_CENTRAL_EUROPEAN = rb"[\x8d\x8f\x9d]|[\xa3\xa5\xaf\xb3\xb9\xbe][a-z]|[a-z][\xb9\xbf\x9f]"


class DiskError(PlaygroundError):
    """A file could not be written. What was there before is unharmed."""

    # Whoever catches one goes on, so this is how a process knows at exit that work was lost.
    latest: ClassVar[str] = ""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        DiskError.latest = message


def read_text(path: Path) -> str:
    """The file's text, whatever its encoding and line ends. The path `-` is standard input."""
    data = read_bytes(path, MOST_BYTES)
    try:
        return decode(data)
    except BadInput as error:
        raise BadInput(f"{name_of(path)}: {error}") from None


def read_bytes(path: Path, most: int) -> bytes:
    too_large = BadInput(f"{name_of(path)} is larger than the limit of {most // 10**6} MB")
    try:
        if str(path) == "-":
            if sys.stdin is None:
                raise BadInput("cannot read standard input: it is closed")
            data = sys.stdin.buffer.read(most + 1)
        elif path.stat().st_size > most:
            raise too_large
        else:
            with path.open("rb") as file:
                data = file.read(most + 1)
    except OSError as error:
        raise BadInput(f"cannot read {name_of(path)}: {error.strerror}") from None
    if len(data) > most:
        raise too_large
    return data


def name_of(path: Path) -> str:
    return "standard input" if str(path) == "-" else plain(path)


def decode(data: bytes) -> str:
    if data.startswith(_PACKED):
        raise BadInput("this is a workbook or an archive; save it as CSV, or unpack it")
    try:
        text = data.decode(_wide_or_marked(data) or "utf-8")
    except UnicodeDecodeError:
        if not (code_page := code_page_of(data)):
            raise BadInput("this is not a text file, or it is cut short") from None
        text = data.decode(code_page, errors="replace")
    if "\0" in text:
        raise BadInput("this is not a text file")
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # a doubled mark; DOS's end of file
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def code_page_of(data: bytes) -> str | None:
    """A guess at the Windows code page, for text that is not Unicode."""
    if data.isascii() or _wide_or_marked(data):
        return None
    try:
        data.decode()
    except UnicodeDecodeError as error:
        start = max(data.rfind(b"\n", 0, error.start) + 1, error.start - 1000)
        sample = data[start : start + 20_000]
    else:
        return None
    if re.search(rb"\d\xff\d{3}", sample):  # DOS's no-break space, between thousands
        return "cp850"
    # Accents stand among plain letters, and a guess from so few of them is worse than none.
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1250" if re.search(_CENTRAL_EUROPEAN, sample) else "cp1252"
    from charset_normalizer import from_bytes

    words = re.findall(rb"[\x80-\xff][\x40-\xff]*(?=[\x00-\x3f])", sample)
    guess = from_bytes(b" ".join(words) * 4, cp_isolation=_CODE_PAGES).best()
    return guess.encoding if guess else "cp1252"


def write_atomically(path: Path, data: bytes) -> None:
    """A reader sees the old file or the new one, never a part. Links and permissions stay."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{os.getpid()}-{os.urandom(4).hex()}.draft"
    try:
        earlier = None
        with suppress(FileNotFoundError, NotADirectoryError):
            earlier = path.stat()
        if earlier and not stat.S_ISREG(earlier.st_mode):
            path.write_bytes(data)  # a device or a pipe must not be replaced
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            if earlier:
                _pass_on_access(earlier, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        in_the_way = isinstance(error, FileExistsError)
        cause = "its folder is a file" if in_the_way else error.strerror
        raise DiskError(f"cannot write {plain(path)}: {cause}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _pass_on_access(earlier: os.stat_result, draft: Path) -> None:
    """As far as this user may, and this file system can."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, earlier.st_gid), (earlier.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(earlier.st_mode))


def _wide_or_marked(data: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:200]
    if encoding is None and head.count(0) > len(head) // 10:
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    return encoding
