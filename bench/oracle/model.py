"""The precoding problems, stated for other solvers. It shares no code with the Java ones."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.special import erfinv
from scipy.stats import chi2

from cone import Array, Program, Solver
from drops import Instance

Caps = dict[tuple[int, int], Array]


@dataclass(frozen=True)
class Answer:
    status: str
    seconds: float
    watts: float | None = None
    peak_watts: float = 0  # of the busiest base station, for full-ci and comp
    off_rank: float = 0  # the largest share of a relaxed beam's power outside its top eigenvalue


class Scaled:
    """The instance with unit noise, and amplitudes in units that make the optimum near one."""

    def __init__(self, p: Instance) -> None:
        self.p = p
        self.n, self.u, self.m = p.h.shape
        self.gamma = 10 ** (p.sinr_db / 20)
        own = np.linalg.norm(p.h[p.cell, np.arange(self.u)], axis=1) / p.noise**0.5
        self.unit = float(np.linalg.norm(self.gamma / own))
        f = self.unit / p.noise**0.5
        self.h, self.err, self.mean, self.std = p.h * f, p.err * f, p.mean * f, np.sqrt(p.var) * f
        self.cap = p.pmax**0.5 / self.unit
        self.weight = 1 / np.linalg.norm(self.h, axis=(0, 2))
        theta = np.pi / p.order
        self.sin = np.sin(theta)
        self.edges = (self.sin + 1j * np.cos(theta), self.sin - 1j * np.cos(theta))

    def radius(self, entries: int) -> float:
        return float(np.sqrt(chi2.ppf(self.p.delta, 2 * entries) / 2))

    def safety(self, entries: int, worst_case: bool) -> float:
        return self.radius(entries) if worst_case else float(erfinv(self.p.eta))

    def symbol(self, index: int) -> complex:
        return complex(np.exp(1j * np.pi * (2 * index + 1) / self.p.order))


def _least_norm(solver: Solver, prog: Program, s: Scaled, parts: list[Array]) -> Answer:
    total = prog.real(1)[0]
    prog.norm_le(parts, total)
    found = solver(prog, total)
    if found.point is None:
        return Answer(found.status, found.seconds)
    watts = [float(np.sum(abs(part @ found.point * s.unit) ** 2)) for part in parts]
    return Answer(found.status, found.seconds, sum(watts), max(watts))


def _amplitudes(prog: Program, s: Scaled, x: list[Array]) -> Array:
    a = prog.real(len(x))
    for xj, aj in zip(x, a):
        prog.norm_le([xj], aj)
        prog.nonneg(prog.one - aj / s.cap)
    return a


def full_ci(p: Instance, solver: Solver, worst_case: bool) -> Answer:
    s = Scaled(p)
    k = s.safety(s.n * s.m, worst_case)
    prog = Program(2 * s.n * s.m + s.n + 1)
    x = [prog.vector(s.m) for _ in range(s.n)]
    a = _amplitudes(prog, s, x)
    for u in range(s.u):
        z = sum(s.h[j, u] @ x[j] for j in range(s.n)) / s.symbol(p.symbols[u])
        for edge in s.edges:
            clearance = (edge * z).real - s.gamma[u] * s.sin * prog.one
            prog.norm_le([s.weight[u] * k * s.err[:, u, None] * a], s.weight[u] * clearance)
    return _least_norm(solver, prog, s, x)


def uncoordinated(p: Instance, solver: Solver) -> Answer:
    watts = seconds = 0.0
    for i in np.unique(p.cell):
        own = p.cell == i
        links = {name: getattr(p, name)[i : i + 1, own] for name in ("h", "err", "mean", "var")}
        alone = replace(p, cell=p.cell[own] * 0, symbols=p.symbols[own], sinr_db=p.sinr_db[own], **links)
        answer = full_ci(alone, solver, False)
        if answer.watts is None:
            return answer
        watts, seconds = watts + answer.watts, seconds + answer.seconds
    return Answer("optimal", seconds, watts)


def _caps(prog: Program, s: Scaled) -> Caps:
    return {(j, u): prog.real(1)[0] for u, i in enumerate(s.p.cell) for j in range(s.n) if j != i}


def _cell_rows(prog: Program, s: Scaled, i: int, x: Array, t: Caps, symbols: Array, k: float, stat: bool) -> Array:
    """One symbol period of cell i under the caps t; returns its amplitude."""
    a: Array = _amplitudes(prog, s, [x])[0]
    for u, home in enumerate(s.p.cell):
        if home == i:
            z = s.h[i, u] @ x / s.symbol(symbols[u])
            floor = s.gamma[u] * s.sin * np.vstack([prog.one] + [t[j, u] for j in range(s.n) if j != i])
            for edge in s.edges:
                prog.norm_le([s.weight[u] * floor], s.weight[u] * ((edge * z).real - k * s.err[i, u] * a))
        elif stat:
            prog.norm_le([s.mean[i, u] @ x, s.std[i, u] * a], t[i, u])
        else:
            prog.norm_le([s.h[i, u] @ x], t[i, u] - s.radius(s.m) * s.err[i, u] * a)
    return a


def cell_ci(p: Instance, solver: Solver, worst_case: bool, stat: bool = False) -> Answer:
    s = Scaled(p)
    prog = Program(2 * s.n * s.m + s.n + s.n * s.u + 1)
    x, t = [prog.vector(s.m) for _ in range(s.n)], _caps(prog, s)
    for i in range(s.n):
        _cell_rows(prog, s, i, x[i], t, p.symbols, s.safety(s.m, worst_case), stat)
    return _least_norm(solver, prog, s, x)


def _patterns(p: Instance, i: int) -> Iterator[Array]:
    """Every symbol pattern of cell i up to a common rotation, as full symbol vectors."""
    own = np.flatnonzero(p.cell == i)
    for rest in itertools.product(range(p.order), repeat=max(len(own) - 1, 0)):
        symbols = np.zeros(len(p.cell), int)
        symbols[own[1:]] = rest
        yield symbols


def plan_caps(p: Instance, solver: Solver, worst_case: bool) -> Answer:
    """The least mean power over every pattern, under shared caps."""
    s = Scaled(p)
    cases = [list(_patterns(p, i)) for i in range(s.n)]
    prog = Program(sum(map(len, cases)) * (2 * s.m + 1) + s.n * s.u + 1)
    t, k = _caps(prog, s), s.safety(s.m, worst_case)
    amplitudes = [
        _cell_rows(prog, s, i, prog.vector(s.m), t, symbols, k, False) / len(cases[i]) ** 0.5
        for i in range(s.n)
        for symbols in cases[i]
    ]
    return _least_norm(solver, prog, s, amplitudes)


def comp(p: Instance, solver: Solver) -> Answer:
    s = Scaled(p)
    prog = Program(2 * s.n * s.m * s.u + s.n + 1)
    w = [[prog.vector(s.m) for _ in range(s.u)] for _ in range(s.n)]
    x = [np.vstack(wj) for wj in w]
    _amplitudes(prog, s, x)
    for u in range(s.u):
        gain = [s.weight[u] * sum(s.h[j, u] @ w[j][v] for j in range(s.n)) for v in range(s.u)]
        prog.norm_le([s.weight[u] * prog.one] + gain[:u] + gain[u + 1 :], gain[u].real / s.gamma[u])
    return _least_norm(solver, prog, s, x)


def _cbf_rows(prog: Program, s: Scaled, w: list[Array], u: int, worst_case: bool) -> None:
    m, r = s.m, s.radius(s.m)
    level, spread = -s.weight[u] ** 2 * prog.one, []
    for j in np.unique(s.p.cell):
        q = np.sum([w[v] / s.gamma[u] ** 2 if v == u else -w[v] for v in np.flatnonzero(s.p.cell == j)], axis=0)
        g, e = s.h[j, u].conj() * s.weight[u], s.err[j, u] * s.weight[u]
        qg = np.einsum("abv,b->av", q, g)
        nominal = g.conj() @ qg
        if worst_case:
            low, multiplier = prog.real(2)
            block = np.zeros((m + 1, m + 1, prog.width), complex)
            block[:m, :m] = (r * e) ** 2 * q + np.eye(m)[..., None] * multiplier
            block[:m, m], block[m, :m], block[m, m] = r * e * qg, r * e * qg.conj(), nominal - low - multiplier
            prog.semidefinite(block)
            prog.nonneg(multiplier)
            level = level + low
        else:
            level = level + nominal.real + e * e * np.trace(q).real
            spread += [e * e * q.reshape(m * m, -1), 2**0.5 * e * qg]
    if worst_case:
        prog.nonneg(level)
    else:
        prog.norm_le(spread, level / (2**0.5 * erfinv(2 * s.p.eta - 1)))


def cbf(p: Instance, solver: Solver, worst_case: bool) -> Answer:
    """The semidefinite relaxation."""
    s = Scaled(p)
    prog = Program(s.m * s.m * s.u + 3 * s.n * s.u + 1)
    w = [prog.hermitian(s.m) for _ in range(s.u)]
    traces = np.array([np.trace(wu).real for wu in w])
    for wu in w:
        prog.semidefinite(wu)
    for j in np.unique(p.cell):
        prog.nonneg(prog.one - traces[p.cell == j].sum(0) / s.cap**2)
    for u in range(s.u):
        _cbf_rows(prog, s, w, u, worst_case)
    found = solver(prog, traces.sum(0))
    if found.point is None:
        return Answer(found.status, found.seconds)
    spectra = [np.linalg.eigvalsh(wu @ found.point) for wu in w]
    watts = float(traces.sum(0) @ found.point * s.unit**2)
    return Answer(found.status, found.seconds, watts, off_rank=max(e[:-1].sum() / e[-1] for e in spectra))


PROBLEMS: dict[str, Callable[[Instance, Solver], Answer]] = {
    "full-ci-prob": partial(full_ci, worst_case=False),
    "full-ci-det": partial(full_ci, worst_case=True),
    "partial-ci-prob": partial(cell_ci, worst_case=False),
    "partial-ci-det": partial(cell_ci, worst_case=True),
    "stat-ci": partial(cell_ci, worst_case=True, stat=True),
    "comp": comp,
    "cbf-prob": partial(cbf, worst_case=False),
    "cbf-det": partial(cbf, worst_case=True),
    "uncoordinated": uncoordinated,
    "partial-ci-prob/caps": partial(plan_caps, worst_case=False),
    "partial-ci-det/caps": partial(plan_caps, worst_case=True),
}
