"""Gives each node its own copy of the plug-in's variables, so that it does not matter which process serves it."""

import gc
import importlib.util
import linecache
import os
import random
import sys
from importlib.machinery import ExtensionFileLoader
from types import ModuleType

import numpy as np

from . import _forms
from ._forms import Declaration


def seed_global_generators(seed: int) -> None:
    """For code that draws from np.random or random, which all copies share."""
    np.random.seed(seed % 2**32)
    random.seed(seed)


def _top(module_name: str) -> str:
    return module_name.partition(".")[0]


class PluginFile:
    """The plug-in's source as the emulator read it, whatever happens to the file later."""

    def __init__(self, path: str, source: bytes) -> None:
        self.path = path
        self.folder = os.path.dirname(path)
        self.code = compile(source, path, "exec", dont_inherit=True)
        linecache.cache[path] = (len(source), None, importlib.util.decode_source(source).splitlines(True), path)
        stem = os.path.splitext(os.path.basename(path))[0]
        # A file such as scipy.py must not take the place of what it imports.
        free = stem.isidentifier() and stem not in sys.modules and importlib.util.find_spec(stem) is None
        self.module_name = stem if free else "multicell_plugin"
        self.schemes: dict[str, Declaration] = {}
        """From the latest copy, or from a library that declared them when the first copy imported it."""
        self.compiled: set[str] = set()
        sys.path.insert(0, self.folder)

    def owns(self, module_name: str) -> bool:
        """Whether the module was found in the plug-in's folder, and not, say, in a virtual environment below it."""
        top = getattr(sys.modules.get(_top(module_name)), "__dict__", {})
        places = top.get("__path__") or [top.get("__file__") or ""]
        return any(os.path.dirname(place) == self.folder for place in places)


class Copy:
    """One run of the file and of the modules that it imports from its folder. They can be imported inside `with`."""

    def __init__(self, file: PluginFile) -> None:
        self._file = file
        module = ModuleType(file.module_name)
        module.__file__ = file.path
        self._modules = {file.module_name: module}
        self._modules_before = 0
        _forms.declared.clear()
        seed_global_generators(0)
        with self:
            exec(file.code, vars(module))
        self.declared = list(_forms.declared)
        if not file.schemes:
            # The libraries are loaded by now, and need not be searched whenever a copy is freed.
            gc.freeze()
        file.schemes.update((scheme.name, scheme) for scheme in self.declared)

    def __enter__(self) -> None:
        sys.modules.update(self._modules)
        self._modules_before = len(sys.modules)

    def __exit__(self, *exception: object) -> None:
        if len(sys.modules) != self._modules_before:
            # New modules stand at the end.
            added = [name for name in list(sys.modules)[self._modules_before:] if self._file.owns(name)]
            # Compiled code cannot be loaded twice, so a package with some counts as an installed library.
            self._file.compiled.update(
                _top(name) for name in added
                if isinstance(getattr(sys.modules[name], "__loader__", None), ExtensionFileLoader))
            self._modules.update((name, sys.modules[name]) for name in added if _top(name) not in self._file.compiled)
        for name in self._modules:
            sys.modules.pop(name, None)
