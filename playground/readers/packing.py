"""Unpacking gzip and zip, with the limit on size applied to what comes out."""

import gzip
import io
import zipfile
import zlib

from playground.readers.reading import MOST_BYTES
from strategies.errors import BadInput

MOST_MEMBERS = 10_000

_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile)


def unpack(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(MOST_BYTES + 1)
    except _DAMAGE:
        raise BadInput("this gzip file is damaged, or cut short") from None
    _check_size(len(data))
    return data


def members(data: bytes, ending: tuple[str, ...]) -> dict[str, bytes]:
    """The files of a zip archive whose names end so. None is read past the size that it states."""
    if data.count(b"PK\x01\x02") > MOST_MEMBERS:
        raise BadInput(f"it holds more files than the limit of {MOST_MEMBERS:,}")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            wanted = [info for info in archive.infolist() if info.filename.endswith(ending)]
            _check_size(sum(info.file_size for info in wanted))
            if any(info.compress_type > zipfile.ZIP_DEFLATED for info in wanted):
                raise zipfile.BadZipFile  # zipfile unpacks the other methods without a bound
            return {info.filename: archive.open(info).read(info.file_size) for info in wanted}
    except BadInput:
        raise
    except _DAMAGE:
        raise BadInput("this workbook or archive is damaged, cut short or locked") from None


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise BadInput(f"unpacked, it is larger than the limit of {MOST_BYTES // 10**6} MB")
