"""Writing a file so that nothing is lost."""

import os
from pathlib import Path


def write_whole(path: Path, data: bytes) -> None:
    """Replace a file in one step, so that an interruption never leaves half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    except PermissionError:
        raise OSError(f"{path} cannot be written. If it is open in another program, close it.") from None
    finally:
        draft.unlink(missing_ok=True)
