# mypy: disable-error-code="import"
"""What run, sweep and choose wrote, as objects. docs/reference/python.md lists their attributes."""

import csv
import os
import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional, Union

from . import _tables
from ._display import Overview
from ._errors import BadInput
from ._folder import Folder, Scratch
from ._tables import Row

if TYPE_CHECKING:
    from pandas import DataFrame

NO_NOTES = "The notes on these results were not kept as data; read them in report.html, if the folder has one"
HOW_TO_GET = {"messages.csv": "run with messages=True", "user-frames.csv": "run with user_frames=True"}
LOG_COLUMNS = ["scheme", "drop", "node", "time_ms", "frame", "subband", "name", "value"]


class Result:
    """What all three have."""

    _COMMAND: str
    _LAST_FILE: str

    answer: str
    """The verdict in words, if there is one."""
    notes: list[str]
    """The warnings that belong with the figures."""
    scenario: Optional[str]
    """As YAML, with every default filled in."""
    text: str = ""
    """What the command printed. It is empty after `load`."""

    def __init__(self, path: Path, scratch: Optional[Scratch] = None) -> None:
        self._folder = Folder(path, self._LAST_FILE, scratch)
        try:
            said = self._folder.notes() or {"answer": "", "notes": [NO_NOTES]}
            self.answer, self.notes = said["answer"], said["notes"]
            self.scenario = self._folder.text("scenario.yaml")
            self._read()
        except BadInput:
            raise
        except (OSError, ValueError, LookupError, TypeError, AttributeError, csv.Error) as error:
            raise BadInput(f"{path}: cannot be read as the results of multicell {self._COMMAND}"
                           f" ({type(error).__name__}: {error})") from None

    def _read(self) -> None:
        raise NotImplementedError

    def _main_rows(self) -> tuple[list[str], list[Row]]:
        """The columns that tell the rows apart, and the rows."""
        raise NotImplementedError

    @property
    def folder(self) -> Path:
        return self._folder.lasting_path()

    @property
    def report(self) -> Path:
        """The page of charts, to open in a browser."""
        return self.folder / "report.html"

    def save(self, out: Union[str, "os.PathLike[str]"]) -> Path:
        """Copies all files to a new or empty folder, which `load` opens."""
        target = Path(out).expanduser().absolute()
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise BadInput(f"{out} is in use; name a new or empty folder")
        last = self._folder.file(self._LAST_FILE)
        if last.parent.resolve() in target.resolve().parents:
            raise BadInput(f"{out} is inside the results; name another folder")
        shutil.copytree(last.parent, target, dirs_exist_ok=True,
                        ignore=lambda folder, _: [last.name] if Path(folder) == last.parent else [])
        shutil.copy2(last, target)
        return target

    def _overview(self) -> Overview:
        place = "" if self._folder.scratch else f" in {self._folder.path}"
        return Overview(f"multicell {self._COMMAND}{place}", self.answer, *self._main_rows(), self.notes)

    def __repr__(self) -> str:
        return self._overview().text()

    def _repr_html_(self) -> str:
        return self._overview().html()


class _RunTables(Result):
    """The files of a run. A sweep has them for all its points together."""

    def _table(self, name: str) -> "DataFrame":
        raise NotImplementedError

    @cached_property
    def frames(self) -> "DataFrame":
        """A row for each scheme, drop and frame."""
        return self._table("frames.csv")

    @cached_property
    def users(self) -> "DataFrame":
        """A row for each scheme, drop and user."""
        return self._table("users.csv")

    @cached_property
    def links(self) -> "DataFrame":
        """A row for each scheme, directed link and kind of message."""
        return self._table("links.csv")

    @cached_property
    def logs(self) -> "DataFrame":
        """A row for each value that a scheme logged."""
        return self._table("logs.csv")


class RunResult(_RunTables):
    """The results of `run`."""

    _COMMAND = "run"
    _LAST_FILE = "summary.json"

    schemes: dict[str, dict[str, Any]]
    """Each scheme's entry of summary.json. It needs no pandas."""

    def _read(self) -> None:
        self.schemes = {entry["scheme"]: entry for entry in self._folder.json(self._LAST_FILE)["schemes"]}

    def _main_rows(self) -> tuple[list[str], list[Row]]:
        return ["scheme"], list(self.schemes.values())

    def _table(self, name: str) -> "DataFrame":
        file = self._folder.file(name)
        if file.is_file():
            return _tables.from_csv(file)
        if name == "logs.csv":
            empty: DataFrame = _tables.library().DataFrame(columns=LOG_COLUMNS)
            return empty
        raise BadInput(f"these results have no {name}; {HOW_TO_GET.get(name, 'run their scenario.yaml again')}")

    @cached_property
    def summary(self) -> "DataFrame":
        """A row for each scheme."""
        return _tables.from_rows([_tables.flat(entry) for entry in self.schemes.values()])

    @cached_property
    def user_frames(self) -> "DataFrame":
        """With user_frames=True, a row for each scheme, drop, frame and user."""
        return self._table("user-frames.csv")

    @cached_property
    def messages(self) -> "DataFrame":
        """With messages=True, a row for each message."""
        return self._table("messages.csv")


class _Grid(Result):
    _varied: list[dict[str, str]]
    _rows: list[list[Row]]
    """Both are by point."""

    def _main_rows(self) -> tuple[list[str], list[Row]]:
        rows = [{**row, **values} for values, rows in zip(self._varied, self._rows) for row in rows]
        return [*self._varied[0], "scheme"], rows

    @cached_property
    def table(self) -> "DataFrame":
        """A row for each point and scheme. A varied key with a unit also has a column of numbers: radio.sinr_db."""
        numbers = [point for point, rows in enumerate(self._rows) for _ in rows]
        fields = _tables.from_rows([row for rows in self._rows for row in rows])
        return _tables.with_points(self._varied, numbers, fields, "summary")


class SweepResult(_Grid, _RunTables):
    """The results of `sweep`. All but `table` need keep=True."""

    _COMMAND = "sweep"
    _LAST_FILE = "sweep.csv"

    def _read(self) -> None:
        if self._folder.file("grid.json").is_file():
            self._folder.json("grid.json")
        self._varied, self._rows = _tables.sweep_rows(self._folder.file(self._LAST_FILE))
        if not self._rows:
            raise ValueError("sweep.csv has no rows")

    @cached_property
    def points(self) -> list[RunResult]:
        """Each point's own run."""
        return [self._point(number) for number in range(len(self._rows))]

    def _point(self, number: int) -> RunResult:
        path = self._folder.file("points") / str(number)
        if (path / RunResult._LAST_FILE).is_file():
            run = RunResult(path, self._folder.scratch)
            # A forced sweep leaves the folders of an earlier one.
            if _known([_tables.flat(entry) for entry in run.schemes.values()]) == _known(self._rows[number]):
                return run
        raise BadInput(f"this sweep did not keep the files of point {number}; sweep with keep=True")

    def _table(self, name: str) -> "DataFrame":
        return _tables.by_point(self._varied, [run._table(name) for run in self.points], name.removesuffix(".csv"))


def _known(rows: list[Row]) -> list[Row]:
    return [{name: value for name, value in row.items() if value is not None} for row in rows]


@dataclass(frozen=True)
class ChoicePoint:
    """What `choose` found at one point."""

    vary: dict[str, str]
    """The varied keys' values, as typed."""
    best: Optional[str]
    """The scheme to run, or None if none meets the limit."""
    ties: list[str]
    """The other schemes that are as good."""
    nearest: Optional[str]
    """If none meets the limit, the one that misses by least."""
    scenario: Optional[str]
    """The scheme to run with its settings, as YAML."""


class ChoiceResult(_Grid):
    """The results of `choose`."""

    _COMMAND = "choose"
    _LAST_FILE = "choice.json"

    points: list[ChoicePoint]
    """One, unless keys were varied."""

    def _read(self) -> None:
        points = self._folder.json(self._LAST_FILE)["points"]
        self._varied = [point["vary"] for point in points]
        self._rows = [
            [{"scheme": entry["scheme"], "chosen": entry["scheme"] == point["chosen"], **_tables.flat(entry)}
             for entry in point["schemes"]] for point in points]
        self.points = [
            ChoicePoint(point["vary"], point["chosen"], [name for name in point["best"] if name != point["chosen"]],
                        point["nearest"], self._folder.text(f"best-{number}.yaml" if point["vary"] else "best.yaml"))
            for number, point in enumerate(points)]
        self.scenario = None if self._varied[0] else self.points[0].scenario
        if not self.answer:
            self.notes = list(dict.fromkeys(line for point in points for line in point["warnings"]))
            names = dict.fromkeys(point.best for point in self.points if point.best)
            unmet = sum(not point.best for point in self.points)
            self.answer = "No scheme meets the limit." if not names else f"Run {' or '.join(names)}." + (
                f" No scheme meets the limit at {unmet} of {len(points)} points." if unmet else "")

    @property
    def best(self) -> Any:
        """The name of the scheme to run, or None if none meets the limit. With `vary`, a list of those by point."""
        return [point.best for point in self.points] if self._varied[0] else self.points[0].best


class Unfinished(Result):
    """Stands for the results of a shard or a detached job, which another process will write."""

    def __init__(self, path: Path) -> None:
        self._folder = Folder(path, "")
        self.notes = []

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        raise BadInput(repr(self))

    def __repr__(self) -> str:
        return f"{self._folder.path} is left to other jobs; once they are finished, multicell.load opens it"

    def _overview(self) -> Overview:
        return Overview(repr(self), "", [], [], [])


def load(folder: Union[str, "os.PathLike[str]"]) -> Any:
    """Opens a folder that run, sweep or choose wrote, as a RunResult, a SweepResult or a ChoiceResult."""
    path = Path(folder).expanduser().absolute()
    try:
        names = os.listdir(path)
    except OSError as error:
        raise BadInput(f"{folder}: cannot be opened as a folder of results: {error.strerror}") from None
    kinds = [kind for kind in (RunResult, SweepResult, ChoiceResult) if kind._LAST_FILE in names]
    if len(kinds) == 1:
        return kinds[0](path)
    if kinds:
        raise BadInput(f"{folder} mixes the results of several commands: it has "
                       + " and ".join(kind._LAST_FILE for kind in kinds))
    if "unfinished" in names:
        raise BadInput(f"{folder} holds an unfinished sweep or choice; to resume, repeat it with this folder as out")
    if any(name.startswith(".unfinished-") for name in names):
        raise BadInput(f"{folder} is unfinished: its command is still running, or was killed")
    raise BadInput(f"{folder} holds no results of run, sweep or choose: no summary.json, sweep.csv or choice.json")
