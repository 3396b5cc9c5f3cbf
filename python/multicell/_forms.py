"""The decorators that declare schemes."""

from dataclasses import dataclass
from typing import Any, Callable, TypeVar

from ._inputs import SchemeInput

Function = TypeVar("Function", bound=Callable[[SchemeInput], object])
Class = TypeVar("Class", bound=type)


@dataclass(frozen=True)
class Declaration:
    name: str
    form: str
    code: Callable[..., Any]
    joint: bool = True
    warm_up: bool = False
    sets_power: bool = False
    qam: bool = False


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


def agent(name: str, warm_up: bool = False, sets_power: bool = False) -> Callable[[Class], Class]:
    """Declares a class that each base station makes as Class(node), once for each drop and again after a crash.

    Its on_frame(p) returns w[user, antenna], zero for foreign users, or None to fall back. It may also have
    on_message(sender, data) and on_timer(tag). With warm_up=True it starts some frames before the first scored one.
    """
    _check_name(name, "agent")

    def declare(cls: Class) -> Class:
        if not callable(getattr(cls, "on_frame", None)):
            raise TypeError(f"the agent {name} must be a class with a method on_frame(self, p)")
        declared.append(Declaration(name, "agent", cls, warm_up=bool(warm_up), sets_power=bool(sets_power)))
        return cls

    return declare


def _function(name: str, form: str, joint: bool, sets_power: bool, qam: bool = False) -> Callable[[Function], Function]:
    _check_name(name, form)

    def declare(function: Function) -> Function:
        declared.append(Declaration(name, form, function, joint, sets_power=sets_power, qam=qam))
        return function

    return declare


def _check_name(name: object, form: str) -> None:
    if not isinstance(name, str):
        raise TypeError(f'the decorator needs the scheme\'s name, as in @multicell.{form}("mine")')
