"""A folder of results on disk, which may be a temporary one."""

import json
import os
import re
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Any, Optional

from ._errors import BadInput

FORMAT = 1
NOTES = re.compile(r'<div id="notes" hidden><script type="application/json">(.*?)</script>', re.DOTALL)


class Scratch:
    """A temporary folder, which goes with this object or when Python ends."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="multicell-")).absolute()
        self.remove = weakref.finalize(self, _remove, self.path, os.getpid())


_in_use: set[Scratch] = set()


def _remove(path: Path, owner: int) -> None:
    # A forked child has this object too.
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)


class Folder:
    """Files are read when they are asked for, so it makes sure that they are still those of the same results."""

    def __init__(self, path: Path, last_file: str, scratch: Optional[Scratch] = None) -> None:
        self.path = path
        self.scratch = scratch
        self._last_file = last_file
        self._identity = self._identify()

    def _identify(self) -> Optional[tuple[int, int]]:
        try:
            status = (self.path / self._last_file).stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size

    def file(self, name: str) -> Path:
        if self._identify() != self._identity:
            raise BadInput(f"{self.path}: these results have since been replaced, moved or deleted")
        return self.path / name

    def lasting_path(self) -> Path:
        """Whoever holds a path may have dropped the result, so a temporary folder now stays until Python ends."""
        if self.scratch:
            _in_use.add(self.scratch)
        return self.path

    def text(self, name: str) -> Optional[str]:
        file = self.file(name)
        return file.read_text(encoding="utf-8-sig") if file.is_file() else None

    def json(self, name: str) -> Any:
        content = json.loads(self.text(name) or "")
        if content["format"] > FORMAT:
            raise BadInput(f"{self.path / name} has format {content['format']}, and this multicell reads {FORMAT};"
                           " install a newer one")
        return content

    def notes(self) -> Optional[dict[str, Any]]:
        """The answer and the notes that the report carries as data. Early releases' reports have none."""
        found = NOTES.search(self.text("report.html") or "")
        return dict(json.loads(found[1])) if found else None

    def __getstate__(self) -> dict[str, Any]:
        """A temporary folder goes with its process, so a pickle holds its files."""
        if not self.scratch:
            return vars(self)
        files = {str(file.relative_to(self.path)): file.read_bytes() for file in self.path.rglob("*") if file.is_file()}
        return {"_last_file": self._last_file, "files": files}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "files" in state:
            scratch = Scratch()
            path = scratch.path / "results"
            for name, content in state["files"].items():
                (path / name).parent.mkdir(parents=True, exist_ok=True)
                (path / name).write_bytes(content)
            state = vars(Folder(path, state["_last_file"], scratch))
        vars(self).update(state)
