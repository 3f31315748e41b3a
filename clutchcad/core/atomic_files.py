"""Files that appear whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from clutchcad.core.errors import FileInUseError, OutputError
from clutchcad.core.user_files import is_in_use, quoted_path


def check_target(path: Path) -> None:
    """Refuse what can be seen to be unwritable, before any work is spent on it."""
    with explained(path):
        target = _followed(path)
        if not target.parent.is_dir():
            raise OSError(f"there is no folder {quoted_path(target.parent)}")
        if target.exists() and not target.is_file():
            raise OSError("it is a folder" if target.is_dir() else "it is not an ordinary file")
        # Renaming over a file asks only the folder's permission, so the file's own is checked here.
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError("the file is read-only")
        if not os.access(target.parent, os.W_OK):
            raise OSError("its folder is read-only")


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the target and rename. An existing file keeps its old content until then, and its permissions."""
    with drafted(path, content, f".clutchcad-{os.urandom(6).hex()}.tmp"):
        pass


@contextmanager
def drafted(path: Path, content: bytes, draft_name: str) -> Iterator[None]:
    """As `write_whole`. The block runs when the content is safe on the disk, and may yet call the rename off."""
    with explained(path):
        target = _followed(path)
        draft = target.with_name(draft_name)
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):  # There is no old file, or the file system keeps no permissions.
                shutil.copymode(target, draft)
            yield
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def _followed(path: Path) -> Path:
    """Through a symbolic link, write the file that it points to."""
    return Path(os.path.realpath(path))


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns the system's refusal into an OutputError."""
    try:
        yield
    except OutputError:
        raise
    except (OSError, ValueError) as error:  # ValueError: a name that the system cannot express.
        if is_in_use(path, error):
            raise FileInUseError(
                f"cannot write {quoted_path(path)}: it is open in another program, or you have no permission to change "
                "it; close it, and run the same command again"
            ) from error
        reason = getattr(error, "strerror", None) or error
        raise OutputError(f"cannot write {quoted_path(path)}: {reason}") from error
