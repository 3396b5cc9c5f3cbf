"""Imports the package that lies beside the product under test, since it starts that product's jar."""

import importlib
import sys

from commands import HOME

PACKAGES = HOME / "python"
sys.path.insert(0, str(PACKAGES))
multicell = importlib.import_module("multicell")
