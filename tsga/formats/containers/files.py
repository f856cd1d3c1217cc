"""A file's bytes, in and out."""

import os
import secrets
from pathlib import Path

from tsga.errors import InputError
from tsga.formats import limits

_SIGNATURES = {b"PK\x03\x04": "xlsx", b"\xd0\xcf\x11\xe0": "xlsx", b"PAR1": "parquet"}
_FOREIGN = {
    b"\x1f\x8b": "a gzip archive. Unpack it first",
    b"\xfd7zXZ": "an xz archive. Unpack it first",
    b"7z\xbc\xaf": "a 7z archive. Unpack it first",
    b"%PDF-": "a PDF document. Save the table as CSV or xlsx",
}


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder, not a file")
        limits.check(str(path), path.stat().st_size, limits.FILE_BYTES, "bytes")
        with path.open("rb") as file:
            # A pipe has no size.
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    return readable(data, str(path))


def readable(data: bytes, name: str) -> bytes:
    """Refuses what no reader could use."""
    limits.check(name, len(data), limits.FILE_BYTES, "bytes or more")
    if not data.strip():
        raise InputError(f"{name}: the file is empty")
    for signature, kind in _FOREIGN.items():
        if data.startswith(signature):
            raise InputError(f"{name}: is {kind}.")
    return data


def binary_format(data: bytes) -> str | None:
    """None for text."""
    return _SIGNATURES.get(data[:4])


def write_bytes(path: Path, data: bytes) -> None:
    """A failed write leaves what was there."""
    draft = path.with_name(f".tsga-{secrets.token_hex(4)}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from error
