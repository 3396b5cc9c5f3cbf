"""The calls that run the product. See docs/guides/python.md."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Optional, TypeVar, Union, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _forms, _process
from ._errors import BadInput
from ._folder import Scratch
from ._results import ChoiceResult, Result, RunResult, SweepResult, Unfinished

File = Union[str, "os.PathLike[str]"]
Scenario = Union[File, Mapping[str, object], None]
Settings = Optional[Mapping[str, object]]
Values = Mapping[str, Iterable[object]]
Kind = TypeVar("Kind", bound=Result)
ARRAY_FILE = "channel.npy"


def run(
    scenario: Scenario = None, *, schemes: Optional[Iterable[str]] = None, set: Settings = None,
    plugin: Union[File, Iterable[File], None] = None, channel: Union[ArrayLike, File, None] = None,
    out: Optional[File] = None, quiet: bool = False, **options: object,
) -> RunResult:
    """Compares schemes on one scenario: a preset, a YAML file or a dict.

    `set` changes keys, as {"links.delay": "5ms"}. `channel` is an array h[frame, bs, user, antenna], or a file.
    Without `out` the files are temporary. `quiet` hides the progress and the notes. Every other option of
    `multicell run` is a keyword too, as user_frames=True. A mistake raises BadInput.
    """
    return _call(RunResult, scenario, channel, out, quiet, dict(options, schemes=schemes, set=set, plugin=plugin))


def sweep(
    scenario: Scenario = None, *, vary: Values, schemes: Optional[Iterable[str]] = None, set: Settings = None,
    plugin: Union[File, Iterable[File], None] = None, channel: Union[ArrayLike, File, None] = None,
    out: Optional[File] = None, quiet: bool = False, **options: object,
) -> SweepResult:
    """Runs a scenario at every point of a grid, such as vary={"radio.sinr": ["5dB", "10dB"]}.

    keep=True keeps each point's frames and users. The other arguments are as for `run`.
    """
    options.update(schemes=schemes, set=set, plugin=plugin, vary=vary)
    return _call(SweepResult, scenario, channel, out, quiet, options)


def choose(
    scenario: Scenario = None, *, ser: Union[str, float, None] = None, maximise: Optional[str] = None,
    tune: Optional[Values] = None, vary: Optional[Values] = None, schemes: Optional[Iterable[str]] = None,
    set: Settings = None, plugin: Union[File, Iterable[File], None] = None,
    channel: Union[ArrayLike, File, None] = None, out: Optional[File] = None, quiet: bool = False, **options: object,
) -> ChoiceResult:
    """Says which scheme to run, under a limit such as ser="1%", or by a figure such as maximise="rate_fair".

    It is no error if no scheme meets the limit: `best` is then None. The other arguments are as for `sweep`.
    """
    options.update(ser=ser, maximise=maximise, tune=tune, vary=vary, schemes=schemes, set=set, plugin=plugin)
    return _call(ChoiceResult, scenario, channel, out, quiet, options)


def _call(
    kind: type[Kind], scenario: Scenario, channel: object, out: Optional[File], quiet: bool, options: dict[str, Any],
) -> Kind:
    _check(kind, channel, out, options)
    words = [kind._COMMAND, *_scenario(scenario)]
    work, results = Scratch(), Scratch() if out is None else None
    path = results.path / "results" if results else Path(_path("out", out)).expanduser().absolute()
    try:
        words += _arguments.arguments({"set": _channel(channel, work.path), "out": path})
        printed = _process.execute(words + _arguments.arguments(options), work.path, quiet)
    except BaseException as error:
        # The points in a folder that was refused are another call's.
        if results or not isinstance(error, BadInput):
            _after_failure(path, results)
        if isinstance(error, BadInput):
            message = str(error).replace(f"channel.file: {work.path / ARRAY_FILE}:", "channel:")
            raise BadInput(_in_keywords(message, kind._COMMAND) + _plugin_advice(message)) from None
        raise
    finally:
        work.remove()
    if options.get("shard") is not None or options.get("detach") and (path / "unfinished").exists():
        _process.tell(printed)
        return cast(Kind, Unfinished(path))
    result = kind(path, results)
    result.text = re.sub(r"\nResults are in .*\n$", "", printed)
    if not quiet:
        _process.tell("".join(note + "\n" for note in result.notes))
    return result


def _check(kind: type[Result], channel: object, out: Optional[File], options: Mapping[str, Any]) -> None:
    for keyword in "help", "version":
        if keyword in options:
            raise BadInput(f"{kind._COMMAND}() has no keyword {keyword!r}")
    for keyword in "slurm", "shard":
        if options.get(keyword) is not None and out is None and kind is not RunResult:
            raise BadInput(f"{keyword}: needs out, a folder that all machines share")
    if options.get("slurm") is not None and channel is not None and not isinstance(channel, (str, os.PathLike)):
        raise BadInput("channel: Slurm's jobs need a file that all machines see; numpy.save the array, and name it")
    for keyword in "set", "vary":
        if channel is not None and isinstance(options.get(keyword), Mapping):
            for key in {"channel", "channel.file"}.intersection(options[keyword]):
                raise BadInput(f"channel: {keyword} has {key}, which would replace it; give single keys beside it,"
                               " such as channel.scale")


def _path(keyword: str, value: object) -> str:
    if not isinstance(value, (str, os.PathLike)) or value == "":
        raise BadInput(f"{keyword}: needs a path; got {value!r:.60}")
    return os.fsdecode(value)


def _scenario(scenario: Scenario) -> list[str]:
    if scenario is None or isinstance(scenario, Mapping):
        return _arguments.arguments({"set": scenario})
    name = _path("scenario", scenario)
    if "\n" in name:
        raise BadInput("scenario: needs a preset, a file or a dict, not YAML text; to repeat a result, name its file,"
                       ' as in result.folder / "scenario.yaml", or a choice\'s "best.yaml"')
    return [os.path.join(os.curdir, name) if name.startswith("-") else name]


def _channel(channel: Any, folder: Path) -> Settings:
    """The product copies the trace into the results, so this file is needed only while it runs."""
    if channel is None:
        return None
    if not isinstance(channel, (str, os.PathLike)):
        try:
            array = np.asarray(channel)
        except ValueError as error:
            raise BadInput(f"channel: {error}") from None
        if array.dtype.kind not in "iufc" or (isinstance(channel, np.ma.MaskedArray) and np.any(channel.mask)):
            raise BadInput("channel: needs a full array of numbers, h[frame, bs, user, antenna], or a file")
        channel = folder / ARRAY_FILE
        np.save(channel, array)
    return {"channel.file": Path(channel)}


def _after_failure(path: Path, temporary: Optional[Scratch]) -> None:
    """Finished points are kept, even in a temporary folder."""
    kept = any(path.glob("unfinished/point-*.json"))
    if temporary and kept:
        temporary.remove.detach()
    elif temporary:
        temporary.remove()
    if kept:
        _process.tell(f"To resume from the finished points, repeat the call with out={str(path)!r}\n")


def _in_keywords(message: str, command: str) -> str:
    unknown = re.match(r"Unknown options?: '--([\w-]+)", message)
    if not unknown:
        return message
    near = re.search(r"did you mean '?--([\w-]+)'?\?$", message)
    advice = f"did you mean {near[1].replace('-', '_')}?" if near else "a scenario's keys go in set={...}"
    return f"{command}() has no keyword {unknown[1].replace('-', '_')!r}; {advice}"


def _plugin_advice(message: str) -> str:
    """A scheme that this script or notebook declares is unknown to the emulator, which is another process."""
    unknown = re.search(r"'([\w-]+)' is not one of", message)
    if unknown and any(scheme.name == unknown[1] for scheme in _forms.declared) or re.match(
            r"(schemes|plugin): .* got <?(function|class|type)\b", message):
        return ("\nThe emulator loads your scheme from a file: pass plugin=__file__ in a script, and the scheme's name"
                " in schemes. In a notebook, save the cell with %%writefile, and pass that file.")
    return ""
