"""Turns keywords and Python's values into a command line."""

import json
import math
import os
import re
from collections.abc import Iterable, Mapping, Set

import numpy as np

from ._errors import BadInput

# A value that starts with one of these is read as YAML.
YAML_OPENERS = ("[", "{", '"', "'")
# A word, or a number with a unit. YAML reads it as text without quotes.
PLAIN = re.compile(r"(?!(?i:null|true|false)$)[A-Za-z][\w./-]*|[+-]?[\d.]+[A-DF-Za-df-z%][\w/]*")


def arguments(options: Mapping[str, object]) -> list[str]:
    """Each is one word, --name=value, so that no value can pass for an option. None leaves an option out."""
    words = []
    for keyword, value in options.items():
        if value is None:
            continue
        try:
            words += _option(keyword, value)
        except BadInput as error:
            raise BadInput(f"{keyword}: {error}") from None
    return words


def path(value: object) -> str:
    if not isinstance(value, (str, os.PathLike)):
        raise BadInput(f"needs a path, and got {type(value).__name__}")
    return os.fsdecode(value)


def _option(keyword: str, value: object) -> list[str]:
    name = "--" + keyword.replace("_", "-")
    if keyword == "verbose":
        if not isinstance(value, (int, np.integer, np.bool_)):
            raise BadInput("needs True, 1 or 2")
        return [name] * int(value)
    if isinstance(value, Mapping):
        text = _values if keyword in ("vary", "tune") else _setting
        return [f"{name}={key}={text(inner)}" for key, inner in value.items()]
    items = _items(value) if _is_several(value) else [value]
    if keyword == "schemes":
        return [f"{name}={','.join(map(_scalar, items))}"]
    return [f"{name}={path(item) if keyword == 'plugin' else _scalar(item)}" for item in items]


def _setting(value: object) -> str:
    """Text is taken as the command line would take it."""
    if isinstance(value, os.PathLike) and path(value).startswith(YAML_OPENERS):
        return _quoted(path(value))
    return _yaml(value) if _is_several(value) else _scalar(value)


def _values(values: object) -> str:
    if not _is_several(values) or isinstance(values, Mapping):
        return _setting(values)
    texts = map(_setting, _items(values))
    return ",".join(
        _quoted(text) if not text.startswith(YAML_OPENERS) and re.search(r"""[,\[\]{}'"]""", text) else text
        for text in texts)


def _yaml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_yaml(key)}: {_yaml(inner)}" for key, inner in value.items()) + "}"
    if _is_several(value):
        return "[" + ",".join(map(_yaml, _items(value))) + "]"
    text = _scalar(value)
    return _quoted(text) if isinstance(value, (str, os.PathLike)) and not PLAIN.fullmatch(text) else text


def _quoted(text: str) -> str:
    # Within single quotes YAML would turn a line break into a space.
    return "'" + text.replace("'", "''") + "'" if text.isprintable() else json.dumps(text)


def _is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, "ndim", 1) > 0


def _items(values: object) -> list[object]:
    assert isinstance(values, Iterable)
    # A set of strings has another order in each process.
    return sorted(values, key=str) if isinstance(values, Set) else list(values)


def _scalar(value: object) -> str:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if value is None:
        return "none"
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (str, os.PathLike)):
        return path(value)
    # NumPy counts a duration among its integers.
    if isinstance(value, (int, float, np.integer, np.floating)) and not isinstance(value, np.timedelta64):
        # A plug-in would be given the word "inf".
        if not -math.inf < value < math.inf:
            raise BadInput(f"numbers must be finite; got {value}")
        return str(value)
    raise BadInput(f"takes text, real numbers, booleans, paths, and lists and dicts of them; got {value!r:.60}")
