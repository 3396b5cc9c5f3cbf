# mypy: disable-error-code="import"
"""Makes pandas' tables from rows and from the product's CSV files. Only this module imports pandas."""

import csv
import importlib
import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional

from . import _units
from ._errors import BadInput

if TYPE_CHECKING:
    from pandas import DataFrame

Row = dict[str, Any]
# These stay text whatever they hold, such as a scheme called NA or true.
TEXT = re.compile(r"scheme|from|to|kind|fate|dropped_at|name|bs\d+_(mode|coordinator)|.*\.(link|site)|stopped_early")
# The product puts an apostrophe before text that a spreadsheet would run.
GUARD = re.compile(r"^'(?=\s*[=+\-@])")


def library() -> Any:
    try:
        return importlib.import_module("pandas")
    except ImportError as error:
        raise ImportError("the tables need pandas; install it with: pip install pandas") from error


def flat(fields: Mapping[Any, Any], prefix: str = "") -> Row:
    """Nested fields are joined by dots, as in sweep.csv."""
    row = {}
    for name, value in fields.items():
        if isinstance(value, (dict, list)):
            row.update(flat(dict(enumerate(value)) if isinstance(value, list) else value, f"{prefix}{name}."))
        else:
            row[f"{prefix}{name}"] = value
    return row


def sweep_rows(file: Path) -> tuple[list[dict[str, str]], list[list[Row]]]:
    """For each point, its values as typed, and its schemes' fields."""
    with file.open(encoding="utf-8-sig", newline="") as text:
        header, *lines = csv.reader(text)
    count = header.index("scheme")
    keys = header[:count]
    fields = [name.removeprefix("summary.") for name in header[count:]]
    points: dict[tuple[str, ...], list[Row]] = {}
    for line in lines:
        if len(line) != len(header):
            raise ValueError(f"a row has {len(line)} of {len(header)} columns")
        row = {field: _cell(field, cell) for field, cell in zip(fields, line[count:])}
        points.setdefault(tuple(line[:count]), []).append(row)
    # A value in YAML's quotes starts with an apostrophe of its own.
    typed = [[cell if cell.endswith("'") else GUARD.sub("", cell) for cell in cells] for cells in points]
    return [dict(zip(keys, values)) for values in typed], list(points.values())


def _cell(field: str, cell: str) -> object:
    if not cell:
        return None
    if not TEXT.fullmatch(field):
        for number in int, float:
            try:
                return number(cell)
            except ValueError:
                pass
    return GUARD.sub("", cell)


def from_rows(rows: Sequence[Row]) -> "DataFrame":
    names = dict.fromkeys(name for row in rows for name in row)
    columns: dict[str, list[object]] = {}
    for name in names:
        values = [row.get(name) for row in rows]
        columns.update(_units.columns(name, values) if name.startswith("tuned.") else {name: values})
    table: DataFrame = library().DataFrame({
        name: [math.nan if value is None else value for value in values] for name, values in columns.items()})
    return table


def from_csv(file: Path) -> "DataFrame":
    pandas = library()
    try:
        header = pandas.read_csv(file, nrows=0).columns
        texts = [name for name in header if TEXT.fullmatch(name)]
        table: DataFrame = pandas.read_csv(
            file, dtype=dict.fromkeys(texts, str), keep_default_na=False, float_precision="round_trip",
            na_values={name: [""] if name in texts else ["", "NaN"] for name in header}, low_memory=False)
    except (OSError, ValueError) as error:
        raise BadInput(f"{file}: cannot be read: {error}") from None
    for name in {"name", "from", "to", "dropped_at"}.intersection(texts):
        if table[name].notna().any():
            table[name] = table[name].str.replace(GUARD.pattern, "", regex=True)
    return table


def by_point(varied: Sequence[Mapping[str, str]], tables: Sequence["DataFrame"], prefix: str) -> "DataFrame":
    """The points' tables as one, after the point's number and values. A column whose name is taken gets the prefix."""
    numbers = [point for point, table in enumerate(tables) for _ in range(len(table))]
    filled = [table for table in tables if len(table)] or tables[:1]
    return with_points(varied, numbers, library().concat(filled, ignore_index=True), prefix)


def with_points(
    varied: Sequence[Mapping[str, str]], numbers: Sequence[int], table: "DataFrame", prefix: str,
) -> "DataFrame":
    """`numbers` has each row's point."""
    pandas = library()
    columns: dict[str, list[object]] = {"point": list(range(len(varied)))}
    for key in varied[0]:
        typed: list[Optional[str]] = [point[key] for point in varied]
        columns.update(_units.columns(key, typed))
    keys = pandas.DataFrame(columns).iloc[list(numbers)].reset_index(drop=True)
    joined: DataFrame = pandas.concat(
        [keys, table.rename(columns={name: f"{prefix}.{name}" for name in columns})], axis=1)
    return joined
