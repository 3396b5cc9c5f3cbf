"""Write your own schemes for multicell, and run them with `--plugin FILE`. See docs/guides/adding-a-scheme.md."""

from ._forms import agent, beamformer, symbol_precoder
from ._inputs import AgentInput, ClusterShape, ComplexArray, RealArray, SchemeInput
from ._node import Node

__all__ = [
    "AgentInput", "ClusterShape", "ComplexArray", "Node", "RealArray", "SchemeInput", "agent", "beamformer",
    "symbol_precoder",
]

__version__ = "0.3.0"
