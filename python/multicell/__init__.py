"""Run multicell from Python (docs/guides/python.md), and write your own schemes (docs/guides/adding-a-scheme.md)."""

from typing import TYPE_CHECKING

from ._forms import agent, beamformer, symbol_precoder
from ._inputs import AgentInput, ClusterShape, ComplexArray, RealArray, SchemeInput
from ._node import Node

# The client is left out, since in a plug-in `from multicell import *` would hide NumPy's load and choose.
__all__ = [
    "AgentInput", "ClusterShape", "ComplexArray", "Node", "RealArray", "SchemeInput", "agent", "beamformer",
    "symbol_precoder",
]

_CLIENT = {
    "run": "_commands", "sweep": "_commands", "choose": "_commands", "load": "_results", "RunResult": "_results",
    "SweepResult": "_results", "ChoiceResult": "_results", "ChoicePoint": "_results", "BadInput": "_errors",
    "Failure": "_errors",
}

if TYPE_CHECKING:
    from ._commands import choose, run, sweep
    from ._errors import BadInput, Failure
    from ._results import ChoicePoint, ChoiceResult, RunResult, SweepResult, load

    __all__ += [
        "BadInput", "ChoicePoint", "ChoiceResult", "Failure", "RunResult", "SweepResult", "choose", "load", "run",
        "sweep",
    ]
else:
    def __getattr__(name: str) -> object:
        """The client is imported at its first use. A plug-in's process is not given it, but may import its names."""
        if name not in _CLIENT:
            raise AttributeError(f"module 'multicell' has no attribute {name!r}")
        from importlib import import_module, machinery

        def refuse(*arguments: object, **keywords: object) -> None:
            raise RuntimeError(f"multicell.{name} cannot be called in a plug-in. If this file is also your script,"
                               ' put the call under: if __name__ == "__main__":')

        module = "multicell." + _CLIENT[name]
        if machinery.PathFinder.find_spec(module, __path__):
            globals()[name] = getattr(import_module(module), name)
        else:
            globals()[name] = type(name, (Exception,), {"__new__": refuse})
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *_CLIENT})

__version__ = "0.3.0"
