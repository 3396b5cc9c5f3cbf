"""Checks what a scheme returns, and words what went wrong for its author."""

import inspect
import traceback
from typing import Any, Optional

import numpy as np

from ._inputs import RealArray

OUR_FILES = "<multicell>"
"""How the names of this package's files begin inside a host."""


class WrongAnswer(Exception):
    """Its text follows the scheme's name."""


def checked(answer: object, axes: str, shape: tuple[int, ...], function: object) -> Optional[RealArray]:
    """The answer with its last axis as re, im, re, im. `axes` is such as "w[user, antenna]"."""
    if answer is None:
        return None
    try:
        array = np.asarray(answer, dtype=np.complex128, order="C")
    except (TypeError, ValueError, RuntimeError) as error:
        problem = f"a {type(answer).__name__} that is no array of numbers ({error}), but {axes} is needed"
    else:
        if array.shape != shape:
            problem = f"an array of shape {array.shape}, but {axes} has shape {shape}"
        elif np.isfinite(array).all():
            return array.view(np.float64)
        else:
            place = [int(index) for index in np.argwhere(~np.isfinite(array))[0]]
            problem = f"{'NaN' if np.isnan(array[tuple(place)]) else 'infinity'} at {axes[0]}{place}"
    raise WrongAnswer(f"returned {problem}{_definition(function)}")


def describe(error: BaseException) -> str:
    """What follows the scheme's name: for an exception, its traceback without this package's frames."""
    if isinstance(error, WrongAnswer):
        return str(error)
    report = traceback.TracebackException.from_exception(error)
    _drop_our_frames(report)
    return f"raised {type(error).__name__}\n" + "".join(report.format()).rstrip()


def _drop_our_frames(report: Optional[traceback.TracebackException]) -> None:
    if report is not None:
        report.stack[:] = [frame for frame in report.stack if not frame.filename.startswith((OUR_FILES, "<frozen "))]
        _drop_our_frames(report.__cause__)
        _drop_our_frames(report.__context__)


def _definition(function: Any) -> str:
    code = getattr(inspect.unwrap(function), "__code__", None)
    return f'\n  File "{code.co_filename}", line {code.co_firstlineno}, in {code.co_name}' if code else ""
