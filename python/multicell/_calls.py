"""What a plug-in logs and which options it reads in one call. Both go back with the call's result."""

import numbers
import os
import re
from abc import ABCMeta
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


class _EqualToDict(ABCMeta):
    """PyYAML and others look an object's exact type up in a table, and must find the entry of dict."""

    def __eq__(cls, other: object) -> bool:
        return other is cls or other is dict

    def __hash__(cls) -> int:
        return hash(dict)


class Options(dict[str, Any], metaclass=_EqualToDict):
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
