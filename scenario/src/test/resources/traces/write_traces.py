"""Writes the trace files beside this script. Needs NumPy, SciPy and h5py: python3 write_traces.py

Unless its name says otherwise, each file holds the same channel. Its entries spell out their own indices, and are exact
in single precision:

    h[frame, bs, user, antenna] = (n - 1j * (n + 0.5)) / 2**30,  n = 1000 frame + 100 bs + 10 user + antenna + 1
"""

import gzip
import os
from pathlib import Path

import h5py
import numpy as np
import scipy.io
from numpy.typing import NDArray

Complex = NDArray[np.complex128]


def channel() -> Complex:
    frame, bs, user, antenna = np.indices((5, 2, 3, 4))
    n = 1000 * frame + 100 * bs + 10 * user + antenna + 1
    return (n - 1j * (n + 0.5)) / 2**30


def write_numpy(h: Complex) -> None:
    np.save("plain.npy", h)
    np.save("fortran.npy", np.asfortranarray(h))
    np.save("single.npy", h.astype("<c8"))
    np.save("big-endian.npy", h.astype(">c16"))
    np.save("big-endian-single-fortran.npy", np.asfortranarray(h.astype(">c8")))
    for major in (2, 3):
        with open(f"version-{major}.npy", "wb") as out:
            np.lib.format.write_array(out, h.astype("<c8"), version=(major, 0))
    np.savez("plain.npz", h.astype("<c8"))
    np.savez_compressed("with-others.npz", carrier=2e9, h=h, pilots=np.ones(4, complex), notes={"by": "a test"})
    np.savez_compressed("two-channels.npz", estimate=2 * h, truth=h)
    np.savez_compressed("parts-and-noise.npz", H=np.stack([h.real, h.imag], axis=-1), noise=np.ones_like(h))
    np.save("user-antenna-bs-frame.npy", h.transpose(2, 3, 1, 0).astype("<c8"))
    np.save("parts-last.npy", np.stack([h.real, h.imag], axis=-1).astype("<f4"))
    np.save("first-frame.npy", h[0])
    np.save("magnitudes.npy", abs(h).astype("<f4"))
    np.save("integers.npy", np.ones((1, 1, 1, 2), "<i4"))
    broken = h.astype("<c8")
    broken[3, 1, 2, 0] = np.nan
    np.save("nan.npy", broken)


def write_sionna(h: Complex) -> None:
    grid = np.ones((5, 3, 2, 2, 4, 2, 3), "<c8")
    grid[:, :, 0, :, :, 0, 0] = h.transpose(0, 2, 1, 3)
    np.savez_compressed("sionna.npz", h_freq=grid)
    np.savez_compressed("sionna-paths.npz", a=grid, tau=np.zeros((5, 3, 2, 2)))
    np.savez_compressed("sionna-with-delays.npz", h_freq=grid, tau=np.zeros((5, 3, 2, 7)))
    in_time = h.transpose(2, 1, 3, 0)[:, None, :, :, :, None].astype("<c8")
    np.save("sionna-rt.npy", in_time)
    np.save("sionna-one-batch.npy", in_time[None])
    # MATLAB drops trailing axes of length 1.
    scipy.io.savemat("sionna.mat", {"H": grid[:, :, :1, :, :, 0, 0]}, do_compression=True)
    scipy.io.savemat("six-axes.mat", {"H": np.concatenate([in_time, 2 * in_time], -1)}, do_compression=True)


def write_matlab(h: Complex) -> None:
    scipy.io.savemat("level-5.mat", {"H": h})
    others = {"fc": 2e9, "name": "room", "cells": np.array([1, "two"], object), "settings": {"seed": 1.0}}
    scipy.io.savemat("compressed-single.mat", {**others, "H": h.astype("<c8")}, do_compression=True)
    scipy.io.savemat("struct.mat", {"results": {"fc": 2e9, "H": h}}, do_compression=True)
    scipy.io.savemat("struct-and-beams.mat", {"results": {"H": h}, "W": np.ones_like(h)}, do_compression=True)
    write_matlab_73("version-7.3.mat", h, "<f8", compressed=False)
    write_matlab_73("version-7.3-compressed-single.mat", h, "<f4", compressed=True)
    with h5py.File("h5py.h5", "w") as out:
        out["room/h"] = h.astype(">c8")


def write_matlab_73(name: str, h: Complex, part: str, compressed: bool) -> None:
    """MATLAB's layout: a 512-byte header, then HDF5 with the axes reversed and a record for each complex number."""
    records = np.empty(h.T.shape, [("real", part), ("imag", part)])
    records["real"], records["imag"] = h.T.real, h.T.imag
    with h5py.File(name, "w", userblock_size=512) as out:
        packing = {"compression": "gzip", "chunks": (3, 2, 2, 4)} if compressed else {}
        dataset = out.create_dataset("H", data=records, **packing)
        dataset.attrs["MATLAB_class"] = np.bytes_("double" if part == "<f8" else "single")
        out["fc"] = np.array([[2e9]])
    with open(name, "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\x00\x02IM")


def write_csv(h: Complex) -> None:
    rows = [(*at, float(h[at].real), float(h[at].imag)) for at in np.ndindex(h.shape)]
    header = "frame,bs,user,antenna,re,im"
    Path("plain.csv").write_text("\n".join([header, *(",".join(map(repr, row)) for row in rows), ""]))
    Path("plain.csv.gz").write_bytes(gzip.compress(Path("plain.csv").read_bytes(), mtime=0))
    np.savetxt("savetxt.csv", rows, header=header.replace(",", " "))


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    for write in (write_numpy, write_sionna, write_matlab, write_csv):
        write(channel())
