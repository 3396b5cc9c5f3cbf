"""Makes columns of numbers from values as they were typed, such as 500us. The spellings are Quantity.java's."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Optional

NUMBER = re.compile(r"([+-]?(?:\d[\d_]*(?:[.,]\d*)?|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*([^\d.,+-].*|)")
# For each column's suffix: the spellings of a unit, and how many of the column's units that is.
LINEAR = {
    "ms": {"s sec secs second seconds": "1e3", "ms msec millisecond milliseconds": "1",
           "us usec microsecond microseconds": "1e-3", "ns nsec": "1e-6", "min minute minutes": "6e4",
           "h hour hours": "3.6e6"},
    "bit_s": {"gbit/s gbps gb/s gbit gbits/s": "1e9", "mbit/s mbps mb/s mbit mbits/s": "1e6",
              "kbit/s kbps kb/s kbit kbits/s": "1e3", "bit/s bps b/s bits/s": "1"},
    "bytes": {"gb": "1e9", "mb": "1e6", "kb": "1e3", "b byte bytes": "1", "kib": "1024", "mib": "1048576",
              "gib": "1073741824"},
    "hz": {"thz": "1e12", "ghz": "1e9", "mhz": "1e6", "khz": "1e3", "hz": "1"},
    "m": {"m": "1", "km": "1e3", "cm": "0.01"},
    "km_h": {"km/h kmh kph kmph": "1", "m/s": "3.6", "mph": "1.609344"},
    "deg": {"deg ° degree degrees": "1", "rad radian radians": "57.295779513082320876798"},
    "db": {"db dbi": "1"},
    "w": {"w watt watts": "1", "mw": "1e-3", "uw": "1e-6", "kw": "1e3"},
    "w_mhz": {"w/mhz": "1", "mw/mhz": "1e-3", "w/khz": "1e3", "w/hz": "1e6"},
}
UNITS = {spelling: (suffix, Decimal(size))
         for suffix, sizes in LINEAR.items() for spellings, size in sizes.items() for spelling in spellings.split()}
# Each logarithmic unit's linear column, and its decibels at 1 of that.
LOGARITHMIC = {"dbm": ("w", 30), "dbw": ("w", 0), "dbm/mhz": ("w_mhz", 30), "dbw/mhz": ("w_mhz", 0),
               "dbm/hz": ("w_mhz", -30)}
BARE_ZERO = Decimal(0), ""
LOGARITHMIC_COLUMNS = ("dbm", "dbm/mhz", "dbm/hz")


def columns(key: str, typed: Sequence[Optional[str]]) -> dict[str, list[object]]:
    """The key's own column, and one for each unit that its values can be told in. There a word is NaN."""
    texts = [text and _unquoted(text) for text in typed]
    # In quotes, a scheme's option reaches it as text, so "0,1" is not 0.1.
    is_option = key.removeprefix("tuned.").startswith("options.")
    numbers = [_number(text or "") for text in (typed if is_option else texts)]
    measures = [_measures(key, *number) if number else {} for number in numbers]
    suffixes = dict.fromkeys(suffix for measure in measures for suffix in measure)
    if not suffixes:
        return {key: [_plain(text, number) for text, number in zip(texts, numbers)]}
    table: dict[str, list[object]] = {key: list(texts)}
    for suffix in suffixes:
        # Zero needs no unit.
        zero = -math.inf if suffix.startswith("dbm") else math.nan if suffix == "db" else 0.0
        table[f"{key}_{suffix}"] = [
            measure.get(suffix, zero if number == BARE_ZERO else math.nan)
            for measure, number in zip(measures, numbers)]
    return table


def _unquoted(text: str) -> str:
    if re.fullmatch(r"'([^']|'')*'", text):
        return text[1:-1].replace("''", "'")
    return text[1:-1] if re.fullmatch(r'"[^"\\]*"', text) else text


def _number(text: str) -> Optional[tuple[Decimal, str]]:
    found = NUMBER.fullmatch(re.sub("[−–]", "-", text.strip()))
    if not found:
        return None
    unit = re.sub("^(µ|μ|\ufffd{2})", "u", "".join(found[2].split()).lower())
    return Decimal(found[1].replace("_", "").replace(",", ".")), unit


def _plain(text: Optional[str], number: Optional[tuple[Decimal, str]]) -> object:
    if number and number[1] in ("", "%"):
        value = number[0] / 100 if number[1] else number[0]
        return int(value) if re.fullmatch(r"[+-]?[\d_]+", text or "") else float(value)
    return {"true": True, "false": False}.get((text or "").lower(), text)


def _measures(key: str, value: Decimal, unit: str) -> dict[str, float]:
    if unit in LOGARITHMIC:
        suffix, level = LOGARITHMIC[unit]
        decibels = value - level
        linear = Decimal(10) ** (decibels / 10)
    elif unit in UNITS:
        suffix, size = UNITS[unit]
        linear = value * size
        decibels = 10 * abs(linear).log10()
    elif key == "channel.scale" and not unit:
        # It is a factor on amplitudes, and the one key that takes both a bare number and decibels.
        return {"db": float(20 * abs(value).log10())}
    else:
        return {}
    levels = {name.replace("/", "_"): float(decibels + LOGARITHMIC[name][1])
              for name in LOGARITHMIC_COLUMNS if LOGARITHMIC[name][0] == suffix}
    return {**levels, suffix: float(linear)}
