"""The decorators that declare schemes."""

from dataclasses import dataclass, field
from typing import Any, Callable, TypeVar, Union

import numpy as np

from ._inputs import ClusterShape, SchemeInput

Function = TypeVar("Function", bound=Callable[[SchemeInput], object])
Class = TypeVar("Class", bound=type)

_MOST = {"exchanges": 1000, "message_bytes": 16 << 20}


@dataclass(frozen=True)
class Declaration:
    name: str
    form: str
    code: Callable[..., Any]
    joint: bool = True
    warm_up: bool = False
    sets_power: bool = False
    qam: bool = False
    symbols: bool = False
    counts: dict[str, Any] = field(default_factory=dict)
    """An agent's exchanges and message_bytes: each a number or a function."""


declared: list[Declaration] = []
"""In order, since the file began to load."""


def beamformer(name: str, joint: bool = True, sets_power: bool = False) -> Callable[[Function], Function]:
    """Declares a function of `p` that returns beams w[user, bs, antenna], or None if the targets cannot be met.

    With joint=False no symbols cross the backhaul, and each beam must be zero outside its user's serving cell.
    With sets_power=True the answer is never scaled up under radio.power: full. Every form takes it.
    """
    return _function(name, "beamformer", bool(joint), bool(sets_power))


def symbol_precoder(name: str, sets_power: bool = False, qam: bool = False) -> Callable[[Function], Function]:
    """Declares a function of `p` that returns x[period, bs, antenna], or None if the targets cannot be met.

    With qam=True it takes QAM as well as PSK, and p.bits tells each user's modulation.
    """
    return _function(name, "symbol_precoder", True, bool(sets_power), bool(qam))


def agent(
    name: str,
    warm_up: bool = False,
    sets_power: bool = False,
    *,
    symbols: bool = False,
    qam: bool = False,
    exchanges: Union[int, Callable[[dict[str, Any]], int]] = 0,
    message_bytes: Union[int, Callable[[ClusterShape], int]] = 1500,
) -> Callable[[Class], Class]:
    """Declares a class that each base station makes as Class(node), once for each drop and again after a crash.

    Its on_frame(p) returns w[user, antenna], zero for foreign users, or None to fall back. It may also have
    on_message(sender, data) and on_timer(tag). With warm_up=True it starts some frames before the first scored one.

    With symbols=True, p.symbols holds its own users' symbols, and on_frame returns x[period, antenna]. With qam=True
    as well, it takes QAM.

    With exchanges above 0, on_measure(p) is called one lead before each frame, and lead: auto leaves time for so many
    messages of message_bytes in a row. The first may be a function of the options, and the second of a ClusterShape.
    """
    _check_name(name, "agent")
    counts = {"exchanges": exchanges, "message_bytes": message_bytes}
    for argument, count in counts.items():
        if not callable(count):
            counts[argument] = whole_number(argument, count)

    def declare(cls: Class) -> Class:
        if not callable(getattr(cls, "on_frame", None)):
            raise TypeError(f"the agent {name} must be a class with a method on_frame(self, p)")
        if counts["exchanges"] and not callable(getattr(cls, "on_measure", None)):
            raise TypeError(f"the agent {name} has exchanges, so it needs a method on_measure(self, p)")
        declared.append(Declaration(
            name, "agent", cls, warm_up=bool(warm_up), sets_power=bool(sets_power), qam=bool(qam),
            symbols=bool(symbols), counts=counts))
        return cls

    return declare


def whole_number(argument: str, count: object) -> int:
    """Checks the value of an agent's exchanges or message_bytes."""
    most = _MOST[argument]
    if isinstance(count, bool) or not isinstance(count, (int, np.integer)) or not 0 <= count <= most:
        raise ValueError(f"{argument} must be a whole number from 0 to {most:,}, not {count!r}")
    return int(count)


def _function(name: str, form: str, joint: bool, sets_power: bool, qam: bool = False) -> Callable[[Function], Function]:
    _check_name(name, form)

    def declare(function: Function) -> Function:
        declared.append(Declaration(name, form, function, joint, sets_power=sets_power, qam=qam))
        return function

    return declare


def _check_name(name: object, form: str) -> None:
    if not isinstance(name, str):
        raise TypeError(f'the decorator needs the scheme\'s name, as in @multicell.{form}("mine")')
