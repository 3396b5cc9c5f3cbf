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
import scipy.sparse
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
    with h5py.File(name, "w", userblock_size=512) as out:
        packing = {"compression": "gzip", "chunks": (3, 2, 2, 4)} if compressed else {}
        dataset = out.create_dataset("H", data=records(h, part), **packing)
        dataset.attrs["MATLAB_class"] = np.bytes_("double" if part == "<f8" else "single")
        out["fc"] = np.array([[2e9]])
    add_matlab_header(name)


def records(h: Complex, part: str) -> NDArray[np.void]:
    """MATLAB's layout in HDF5: the axes reversed, and a record for each complex number."""
    stored = np.empty(h.T.shape, [("real", part), ("imag", part)])
    stored["real"], stored["imag"] = h.T.real, h.T.imag
    return stored


def add_matlab_header(name: str) -> None:
    with open(name, "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\x00\x02IM")


def write_cells(h: Complex) -> None:
    site = np.empty((2, 3), [("id", object), ("h", object)])
    columns = np.empty((5, 2, 3), object)
    for frame, bs, user in np.ndindex(5, 2, 3):
        site[bs, user] = ("a name", h[:, bs, user])
        columns[frame, bs, user] = h[frame, bs, user, :, None]
    runs = np.array([{"h": h[0]}, {"h": h}], object)
    scipy.io.savemat("cells.mat", {"fc": 2e9, "site": site, "runs": runs, "columns": columns}, do_compression=True)
    beams = np.ones_like(h)
    scipy.io.savemat("matrix-and-beams.mat", {"W": beams, "H": h[0, 0]}, do_compression=True)
    scipy.io.savemat("sparse-and-beams.mat", {"W": beams, "H": scipy.sparse.csc_matrix(h[0, 0])}, do_compression=True)
    scipy.io.savemat("scalars.mat", {"fc": 2e9, "h": 1j}, do_compression=True)


def write_cells_73(h: Complex) -> None:
    """A cell array holds references into #refs#. So does each field of a struct array, but without a class."""
    with h5py.File("cells-7.3.mat", "w", userblock_size=512, libver="latest") as out:
        refs = out.create_group("#refs#")

        def classed(node: h5py.HLObject, name: str) -> h5py.HLObject:
            node.attrs["MATLAB_class"] = np.bytes_(name)
            return node

        def array(values: Complex) -> h5py.Reference:
            return classed(refs.create_dataset(str(len(refs)), data=records(values, "<f4")), "single").ref

        def struct(values: Complex) -> h5py.Reference:
            group = classed(refs.create_group(str(len(refs))), "struct")
            classed(group.create_dataset("g", data=records(values, "<f4")), "single")
            return group.ref

        def references(name: str, rows: list[list[h5py.Reference]]) -> h5py.Dataset:
            return out.create_dataset(name, data=np.array(rows, h5py.ref_dtype).T)

        classed(references("H", [[array(h[:, bs, user].T) for user in range(3)] for bs in range(2)]), "cell")
        classed(references("runs", [[struct(h[0]), struct(h)]]), "cell")
        references("site/g", [[array(h[:, bs]) for bs in range(2)]])
        classed(out["site"], "struct")
        classed(out.create_dataset("W", data=records(np.ones_like(h), "<f4")), "single")
        classed(out.create_dataset("note", data=np.ones((1, 6), "<u4")), "string").attrs["MATLAB_object_decode"] = 3
    add_matlab_header("cells-7.3.mat")


def write_chunks(h: Complex) -> None:
    """Each of the five chunk indices that libver="latest" uses, with room to grow where it can have any."""
    h = h.astype("<c8")
    with h5py.File("chunks.h5", "w", libver="latest") as out:
        out.create_dataset("single", data=h, chunks=h.shape, compression="lzf", shuffle=True, fletcher32=True)
        early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
        out.create_dataset("implicit", data=h, chunks=(2, 1, 2, 4), maxshape=(5, 3, 5, 4), dcpl=early)
        # Chunks this small do not shrink, so lzf is skipped for them.
        out.create_dataset("fixed", data=h, chunks=(1, 1, 2, 1), maxshape=(6, 3, 5, 5), compression="lzf", shuffle=True)
        out.create_dataset("paged", data=h, chunks=(5, 1, 1, 1), maxshape=(5, 2, 600, 4))
        out.create_dataset("extensible", data=h, chunks=(1, 1, 1, 1), maxshape=(5, 2, None, 20))
        out.create_dataset("tree", data=h, chunks=(1, 1, 1, 1), maxshape=(None, 2, None, 4), compression="gzip")
        fill = np.complex64((1 + 1j) / 2**20)
        gaps = out.create_dataset("gaps", h.shape, "<c8", chunks=(1, 1, 1, 4), maxshape=(5, 2, None, 4), fillvalue=fill)
        gaps[4, 1, 2] = h[4, 1, 2]
        out.create_dataset("scaled", data=np.stack([h.real, h.imag], -1), scaleoffset=9)
        changed = out.create_dataset("changed", h.shape, h.dtype, chunks=h.shape, fletcher32=True)
        changed.id.write_direct_chunk((0, 0, 0, 0), h.tobytes() + b"1234")
    with h5py.File("virtual.h5", "w", libver="latest") as out:
        layout = h5py.VirtualLayout(h.shape, h.dtype)
        layout[...] = h5py.VirtualSource("chunks.h5", "single", h.shape)
        out.create_virtual_dataset("H", layout)


def write_csv(h: Complex) -> None:
    rows = [(*at, float(h[at].real), float(h[at].imag)) for at in np.ndindex(h.shape)]
    header = "frame,bs,user,antenna,re,im"
    Path("plain.csv").write_text("\n".join([header, *(",".join(map(repr, row)) for row in rows), ""]))
    Path("plain.csv.gz").write_bytes(gzip.compress(Path("plain.csv").read_bytes(), mtime=0))
    np.savetxt("no-header.csv", rows[:2], delimiter=",")
    np.savetxt("savetxt.csv", rows, header=header.replace(",", " "))


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    for write in (write_numpy, write_sionna, write_matlab, write_cells, write_cells_73, write_chunks, write_csv):
        write(channel())
