"""A thin modelling layer over cone solvers. An expression is a row of coefficients over [variables, 1]."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from cvxopt import matrix, solvers
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Result:
    status: str  # optimal, infeasible or unknown
    point: Array | None  # with its trailing 1
    seconds: float  # inside the solver, without building the program


class Program:
    def __init__(self, capacity: int) -> None:
        self.width = capacity + 1
        self.used = 0
        self.linear: list[Array] = []
        self.cones: list[Array] = []
        self.psd: list[Array] = []
        self.one: Array = np.zeros(self.width)
        self.one[-1] = 1

    def real(self, count: int) -> Array:
        rows = np.zeros((count, self.width))
        rows[np.arange(count), self.used + np.arange(count)] = 1
        self.used += count
        return rows

    def vector(self, count: int) -> Array:
        """Complex variables."""
        rows: Array = self.real(count) + 1j * self.real(count)
        return rows

    def hermitian(self, size: int) -> Array:
        w = np.zeros((size, size, self.width), complex)
        for a in range(size):
            w[a, a] = self.real(1)[0]
            for b in range(a):
                w[a, b] = self.vector(1)[0]
                w[b, a] = w[a, b].conj()
        return w

    def nonneg(self, row: Array) -> None:
        self.linear.append(np.real(row))

    def norm_le(self, parts: Sequence[Array], bound: Array) -> None:
        rows = [np.real(bound)[None]]
        for part in parts:
            block = np.atleast_2d(part)
            rows += [block.real, block.imag] if np.iscomplexobj(block) else [block]
        self.cones.append(np.vstack(rows))

    def semidefinite(self, w: Array) -> None:
        top, bottom = np.concatenate([w.real, -w.imag], 1), np.concatenate([w.imag, w.real], 1)
        self.psd.append(np.concatenate([top, bottom], 0))

    def point(self, values: Array) -> Array:
        point = self.one.copy()
        point[: self.used] = values
        return point


Solver = Callable[[Program, Array], Result]
"""Minimises an expression."""


def cvxopt(prog: Program, objective: Array) -> Result:
    """Loosens the tolerance until CVXOPT finishes; the time is that of the attempt that did."""
    rows = np.vstack(prog.linear + prog.cones + [w.reshape(-1, prog.width) for w in prog.psd])
    dims = {"l": len(prog.linear), "q": [len(c) for c in prog.cones], "s": [len(w) for w in prog.psd]}
    data = matrix(np.real(objective[: prog.used]).copy()), matrix(-rows[:, : prog.used]), matrix(rows[:, -1].copy())
    for tolerance in (1e-8, 1e-7, 1e-6):
        options = dict(show_progress=False, abstol=1e-14, reltol=tolerance, feastol=tolerance, maxiters=80)
        start = time.perf_counter()
        try:
            found = solvers.conelp(*data, dims, options=options)
        except (ValueError, ArithmeticError):
            continue
        seconds = time.perf_counter() - start
        if found["status"] == "primal infeasible":
            return Result("infeasible", None, seconds)
        if found["status"] == "optimal":
            return Result("optimal", prog.point(np.ravel(found["x"])), seconds)
    return Result("unknown", None, 0)
