"""The wheel's `multicell` command: `python -m multicell`, without the time that importing NumPy takes."""

import importlib
import os
import sys
from types import ModuleType


def main() -> None:
    # An empty package stands in for the real one, whose __init__ imports NumPy.
    package = sys.modules["multicell"] = ModuleType("multicell")
    package.__path__ = [os.path.join(os.path.dirname(__file__), "multicell")]
    importlib.import_module("multicell.__main__").main()
