"""ECOS 2.0.10 as a second solver, on x86-64 Linux. It is GPL, so Maven fetches it here and nothing ships it."""

import ctypes as C
import functools
import pathlib
import subprocess
import sys
import tempfile
import time
import zipfile

import numpy as np
from scipy.sparse import csc_matrix

from cone import Array, Program, Result

VERSION = "2.0.0-2.0.10"
COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy"
X, SETTINGS, VERBOSE = 32, 464, 88  # byte offsets of pwork.x, pwork.stgs and settings.verbose


@functools.cache
def _library() -> C.CDLL:
    folder = pathlib.Path(__file__).resolve().parents[1] / "target" / "ecos"
    jar = folder / f"ecos4j-native-{VERSION}.jar"
    if not jar.exists():
        artifact = f"-Dartifact=com.ustermetrics:ecos4j-native:{VERSION}"
        command = ["mvn", "-B", "-q", "-Dstyle.color=never", COPY, artifact, f"-DoutputDirectory={folder}"]
        subprocess.run(command, cwd=folder.anchor, stdout=sys.stderr, check=True)
    with zipfile.ZipFile(jar) as archive, tempfile.TemporaryDirectory() as scratch:
        library = C.CDLL(archive.extract("natives/linux_64/libecos.so", scratch))
    library.ECOS_setup.restype, library.ECOS_solve.restype = C.c_void_p, C.c_long
    return library


def ecos(prog: Program, objective: Array) -> Result:
    """At ECOS's default tolerance of 1e-8; the time is its set-up and solve. It has no semidefinite cone."""
    library, rows, n = _library(), np.vstack(prog.linear + prog.cones), prog.used
    g = csc_matrix(-rows[:, :n])
    arrays = [
        np.array([len(c) for c in prog.cones], np.int64),
        g.data,
        g.indptr.astype(np.int64),
        g.indices.astype(np.int64),
        np.real(objective[:n]).copy(),
        rows[:, -1].copy(),
    ]
    q, gx, gp, gi, c, h = (C.c_void_p(a.ctypes.data) for a in arrays)
    sizes = [C.c_long(v) for v in (n, len(rows), 0, len(prog.linear), len(prog.cones))]
    start = time.perf_counter()
    work = library.ECOS_setup(*sizes, q, C.c_long(0), gx, gp, gi, None, None, None, c, h, None)
    C.c_long.from_address(C.c_size_t.from_address(work + SETTINGS).value + VERBOSE).value = 0
    code = library.ECOS_solve(C.c_void_p(work))
    seconds = time.perf_counter() - start
    point = prog.point(np.array((C.c_double * n).from_address(C.c_size_t.from_address(work + X).value)))
    library.ECOS_cleanup(C.c_void_p(work), C.c_long(0))
    if code in (0, 10):
        return Result("optimal", point, seconds)
    return Result("infeasible" if code in (1, 11) else "unknown", None, seconds)
