"""What a plug-in logs and which options it reads in one call. Both go back with the call's result."""

import numbers
import os
import re
import sys
from typing import Any, Callable, Optional

import numpy as np

_MOST_ROWS = 10_000
_NAME = re.compile(r"[^\x00-\x1f\x7f-\x9f\ud800-\udfff]{1,200}")
_ALL_KEYS = "*"

_rows: Optional[list[list[object]]] = None
"""None outside a host, where nobody would take them."""
_keys: set[str] = set()


def begin() -> None:
    global _rows
    _rows = []
    _keys.clear()
    # PyYAML goes by an object's exact type, and a plug-in may save its options with it.
    for dumper in ("Dumper", "SafeDumper", "CDumper", "CSafeDumper"):
        known = getattr(getattr(sys.modules.get("yaml"), dumper, None), "yaml_representers", None)
        if known:
            known[Options] = known[dict]


def reply(result: object) -> list[object]:
    return [result, _rows, sorted(_keys)]


def log(name: str, value: Any, *frame_and_subband: int) -> None:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise ValueError(f"log needs a name of 1 to 200 characters on one line, not {name!r:.60}")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not isinstance(value, (numbers.Real, np.bool_)):
        raise TypeError(f"log needs one real number for {name!r}, not {type(value).__name__}")
    if _rows is not None:
        # The node counts over the whole frame, but would never hear of a loop that does not end.
        if len(_rows) >= _MOST_ROWS:
            raise RuntimeError(f"over {_MOST_ROWS:,} logged values at one node in one frame")
        _rows.append([name, float(value), *map(int, frame_and_subband)])


class Options(dict[str, Any]):
    """Notes the keys that are read. Whatever goes through it reads all, and a copy is a plain dict."""

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return dict, (list(self.items()),)


def _watch(method: str, reads_one: bool) -> None:
    plain: Callable[..., Any] = getattr(dict, method)

    def watched(self: Options, *arguments: Any) -> Any:
        if not reads_one:
            _keys.add(_ALL_KEYS)
        elif arguments and isinstance(arguments[0], str):
            _keys.add(arguments[0])
        return plain(self, *arguments)

    setattr(Options, method, watched)


for _method in "__getitem__", "__contains__", "get", "pop", "setdefault":
    _watch(_method, reads_one=True)
# With an __iter__ of its own, dict(options) and **options also take the way through these.
for _method in "__iter__ __reversed__ __eq__ __ne__ __or__ __ror__ __repr__ keys values items copy popitem".split():
    _watch(_method, reads_one=False)

if hasattr(os, "register_at_fork"):
    # What a forked child reads cannot be seen from here.
    os.register_at_fork(before=lambda: _keys.add(_ALL_KEYS))
