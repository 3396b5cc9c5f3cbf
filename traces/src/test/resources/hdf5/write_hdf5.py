"""Writes HDF5 as a current h5py does. It needs h5py 3.16 on HDF5 2, and SciPy; conda-forge has them.

Without an argument, it writes the few files beside it that Hdf5Test reads, and also needs hdf5plugin. Given a folder, it
writes there a file of every kind, each with other numbers in H, and expected.npy with all of them in the order of the
files' names. The last kinds cannot be read, and go to its subfolder "refused".
"""

import ctypes
import itertools
import re
import struct
import sys
from pathlib import Path

import h5py
import numpy as np
import scipy.io
from h5py import h5d, h5f, h5p, h5s, h5t

NATIVE = {
    "<c8": h5t.COMPLEX_IEEE_F32LE,
    ">c8": h5t.COMPLEX_IEEE_F32BE,
    "<c16": h5t.COMPLEX_IEEE_F64LE,
    ">c16": h5t.COMPLEX_IEEE_F64BE,
}
FILTERS = {
    "none": {},
    "gzip": dict(compression="gzip"),
    "lzf": dict(compression="lzf"),
    "all": dict(compression="gzip", shuffle=True, fletcher32=True),
    "lzf-shuffle": dict(compression="lzf", shuffle=True),
}
UNCHUNKED = ["contiguous", "compact", "implicit"]
CHUNKED = ["single", "fixed", "roomy", "extensible", "extensible-inner", "tree"]


def channel(shape, seed):
    """Single precision holds it exactly. Its few values let every filter shrink some chunks."""
    parts = np.random.default_rng(seed).integers(1, 200, (2, *shape)) / 2**30
    return parts[0] - 1j * parts[1]


def store(group, name, h, dtype="<c16", native=False, layout="contiguous", filters="none", committed=False, chunks=(3, 2, 4, 3)):
    kind = NATIVE[dtype].copy() if native else h5t.py_create(np.dtype(dtype), logical=True).copy()
    if committed:
        kind.commit(group.id, f"type of {name}".encode())
    if layout in UNCHUNKED:
        plan = h5p.create(h5p.DATASET_CREATE)
        plan.set_obj_track_times(False)
        if layout == "compact":
            plan.set_layout(h5d.COMPACT)
        elif layout == "implicit":
            plan.set_chunk(chunks)
            plan.set_alloc_time(h5d.ALLOC_TIME_EARLY)
        dataset = h5py.Dataset(h5d.create(group.id, name.encode(), kind, h5s.create_simple(h.shape), plan))
    else:
        a, b, c, d = h.shape
        largest = {
            "roomy": (a + 5, b + 3, c, d + 4),
            "extensible": (None, b, c, d),
            "extensible-inner": (a, b + 2, None, d),
            "tree": (None, b, None, d),
        }
        dataset = group.create_dataset(name, h.shape, h5py.Datatype(kind), chunks=h.shape if layout == "single" else chunks,
                                       maxshape=largest.get(layout), **FILTERS[filters])
    dataset.id.write(h5s.ALL, h5s.ALL, np.ascontiguousarray(h, dtype), mtype=kind)
    assert np.array_equal(dataset[...], h)
    return dataset


def surround(file, dataset, count):
    """Attributes and neighbours of every class of type, and so many more that they move to a heap."""
    record = np.dtype([("name", "S5"), ("note", h5py.string_dtype()), ("place", "f8", (3,)), ("on", "?"), ("z", "c8")])
    others = {
        "text": "rooftop", "texts": ["a", "bc"], "bytes": np.bytes_("x"), "flag": True, "half": np.float16(1), "gain": 1j,
        "whole": np.arange(3), "opaque": np.void(b"abc"), "nothing": h5py.Empty("f"), "reference": dataset.ref,
        "record": np.array([(b"a", "b", (1, 2, 3), True, 1j)], record), "long": np.clongdouble(1),
    }
    for name, value in others.items():
        dataset.parent[name] = value
        for owner in file, dataset.parent, dataset:
            owner.attrs[name] = value
    dataset.attrs.create("native", 1j, dtype=h5py.Datatype(NATIVE["<c16"]))
    file["named"] = np.dtype("c8")
    dataset.attrs.create("of a named type", 1j, dtype=file["named"])
    file.create_dataset("ragged", (2,), h5py.vlen_dtype("f4"))
    file["seconds"] = np.arange(dataset.shape[0], dtype=float)
    file["seconds"].make_scale("time")
    dataset.dims[0].attach_scale(file["seconds"])
    file["soft"] = h5py.SoftLink("/absent")
    file["outside"] = h5py.ExternalLink("absent.h5", "/x")
    file["größe"] = 1.0
    dataset.parent["top"] = file
    for i in range(count):
        dataset.parent[f"entry {i}"] = file["seconds"]
        dataset.attrs[f"entry {i % 50}"] = i


def records(h, names, formats=("<f4", "<f4"), **places):
    """The last two names are those of the real and the imaginary part."""
    stored = np.ones(h.shape, dict(names=names, formats=formats, **places))
    stored[names[-2]], stored[names[-1]] = h.real, h.imag
    return stored


def with_plain_edges():
    """h5py does not offer this option, which leaves unfiltered the chunks that reach past the end."""
    plan = h5p.create(h5p.DATASET_CREATE)
    plan.set_chunk((3, 2, 4, 3))
    assert ctypes.CDLL(h5p.__file__).H5Pset_chunk_opts(ctypes.c_int64(plan.id), 2) == 0
    return plan


def with_checksum_first():
    """As h5py 2 ordered the filters."""
    plan = h5p.create(h5p.DATASET_CREATE)
    plan.set_chunk((3, 2, 4, 3))
    plan.set_fletcher32()
    return plan


def to_early_layout(file, h, layout, version):
    """HDF5 has not written these since 1.6.2, so one is put in the place of an attribute. Closes the file."""
    path = Path(file.filename)
    with file:
        store(file, "H", h, "<c8", layout=layout).attrs["spare"] = np.zeros(20000, "u1")
    data = bytearray(path.read_bytes())
    old = re.search(rb"(?s)\x08\0..[\0\1]\0\0\0\x03([\0\1\2])", data)
    start, at, kind = old.start(), old.end(), old[1][0]
    lengths = struct.pack("<5I", *h.shape, 8)
    fields = [lengths + struct.pack("<I", 8 * h.size) + data[at + 2:at + 2 + 8 * h.size], data[at:at + 8] + lengths,
              data[at + 1:at + 29]][kind]
    new = data.index(b"spare\0") - 16
    data[start], data[new], data[new + 4] = 0, 8, 0
    data[new + 8:new + 16 + len(fields)] = bytes([version, 5, kind, 0, 0, 0, 0, 0]) + fields
    path.write_bytes(data)
    with h5py.File(path) as again:
        assert np.array_equal(again["H"], h)


def write_rare_kinds(new):
    for names, formats, places in [
        (["Re", "Im"], ["<f8", "<f8"], dict(offsets=[8, 0])),
        (["real", "imag"], [">f4", "<f8"], dict(offsets=[3, 290], itemsize=300)),
        (["r", "i", "re", "im"], ["<f4"] * 4, {}),
        (["I", "Q"], ["<f4", "<f4"], {}),
    ]:
        for version in "earliest", "latest":
            file, h = new(f"{version}-records", libver=version)
            with file:
                file["H"] = records(h, names, formats, **places)
    for largest in None, (None, 3, 6, 4), (None, 3, None, 4):
        for plan, packing in (with_plain_edges, "gzip"), (with_checksum_first, "gzip"), (with_checksum_first, "lzf"):
            file, h = new(plan.__name__, libver="latest")
            with file:
                file.create_dataset("H", data=h, chunks=(3, 2, 4, 3), maxshape=largest, dcpl=plan(), compression=packing)
    # So much room gives the arrays pages that were never written. Shrinking leaves their entries empty.
    for version, largest in itertools.product(["earliest", "latest"], [(40, 3, 6, 900), (None, 3, 6, 900), (None, 3, None, 9)]):
        file, h = new(f"{version}-shrunk", libver=version)
        with file:
            dataset = file.create_dataset("H", (32, 3, 6, 5), h.dtype, chunks=(1, 1, 1, 3), maxshape=largest)
            dataset[...] = 1
            dataset[:30, ..., :4] = h
            dataset.resize(h.shape)
    for layout, version in itertools.product(["compact", "contiguous", "fixed"], [1, 2]):
        to_early_layout(*new(f"layout-{version}-{layout}", libver="earliest"), layout, version)
    for version, sizes in itertools.product([h5f.LIBVER_EARLIEST, h5f.LIBVER_LATEST], [(4, 4), (8, 4), (4, 8)]):
        file, h = new("short-addresses")
        path = Path(file.filename)
        file.close()
        creation, access = h5p.create(h5p.FILE_CREATE), h5p.create(h5p.FILE_ACCESS)
        creation.set_sizes(*sizes)
        access.set_libver_bounds(version, h5f.LIBVER_LATEST)
        with h5py.File(h5f.create(bytes(path), fcpl=creation, fapl=access)) as file:
            store(file, "H", h, layout="roomy", filters="all", committed=True)
            for i in range(300):
                file[f"entry {i}"] = i
        # h5jam puts a user's block in front like this, and leaves the superblock as it is.
        path.write_bytes(bytes(512) + path.read_bytes())


def write_refused(new):
    """Whole numbers fit every type."""
    for kind in "half", "long", "samples", "half-pairs", "external", "virtual", "nbit":
        file, h = new(kind, "refused", libver="latest")
        h *= 2**30
        with file:
            group = file.create_group("it's a \\ größe")
            name = group.name + "/H"
            if kind == "half":
                h5d.create(group.id, b"H", h5t.COMPLEX_IEEE_F16LE, h5s.create_simple(h.shape)).write(
                    h5s.ALL, h5s.ALL, records(h, ["r", "i"], ["<f2"] * 2), mtype=h5t.COMPLEX_IEEE_F16LE)
            elif kind == "long":
                file[name] = h.astype(np.clongdouble)
            elif kind in ("samples", "half-pairs"):
                file[name] = records(h, ["r", "i"], ["i2" if kind == "samples" else "f2"] * 2)
            elif kind == "external":
                file.create_dataset(name, data=h, external=[(file.filename + ".bin", 0, h.nbytes)])
            elif kind == "virtual":
                layout = h5py.VirtualLayout(h.shape, h.dtype)
                layout[...] = h5py.VirtualSource(file.create_dataset("source", data=h))
                file.create_virtual_dataset(name, layout)
            else:
                plan = h5p.create(h5p.DATASET_CREATE)
                plan.set_filter(h5py.h5z.FILTER_NBIT)
                file.create_dataset(name, data=h, chunks=h.shape, dcpl=plan)


def write_every_kind(folder):
    written = []

    def new(name, subfolder=".", **options):
        (folder / subfolder).mkdir(exist_ok=True)
        written.append(channel((30, 3, 6, 4), len(written)))
        return h5py.File(folder / subfolder / f"{len(written)}-{name}.h5", "w", **options), written[-1]

    types = itertools.cycle(itertools.product(NATIVE, [False, True]))
    storages = [*itertools.product(UNCHUNKED, ["none"]), *itertools.product(CHUNKED, FILTERS)]
    for version in "earliest", "v108", "v110", "v112", "v114", "latest":
        for layout, filters in storages + [("contiguous", "none")] * 8:
            dtype, native = next(types)
            native &= version == "latest"
            file, h = new(f"{version}-{layout}-{filters}", libver=(version, "latest"))
            with file:
                store(file, "H", h, dtype, native, layout, filters, committed=len(written) % 3 == 0)
        # So many chunks give the arrays pages, and the trees several levels.
        for layout, filters in itertools.product(CHUNKED[1:], ["none", "all"]) if version in ("earliest", "latest") else []:
            file, h = new(f"{version}-{layout}-{filters}-deep", libver=version)
            with file:
                store(file, "H", h, layout=layout, filters=filters, chunks=(1, 1, 1, 1))
    for version, ordered, count in itertools.product(["v108", "latest"], [False, True], [0, 2500]):
        file, h = new(f"{version}-among-others", libver=version, track_order=ordered)
        with file:
            group = file.create_group("site/run", track_order=ordered)
            surround(file, store(group, "H", h, native=ordered and version == "latest", layout="fixed"), count)
    for options in (dict(userblock_size=512), dict(userblock_size=4096), dict(fs_strategy="page", fs_persist=True), {}):
        for version in "earliest", "latest":
            file, h = new(f"{version}-options", libver=version, **options)
            with file:
                file.create_dataset("H", data=h, compression="gzip", track_order=True, track_times=True)
                file["H"].attrs["large"] = np.zeros(7000)
    for version in "earliest", "latest":
        file, h = new(f"{version}-gaps", libver=version)
        with file:
            h[10:20] = (1 + 2j) / 2**20
            dataset = file.create_dataset("H", h.shape, h.dtype, chunks=(5, 3, 6, 4), fillvalue=h[10, 0, 0, 0])
            dataset[:10], dataset[20:] = h[:10], h[20:]
    # Long names nest the heap's tables, a longer one lies outside them, and deleting leaves holes.
    for deleted in 0, 590:
        file, h = new("long-names", libver="latest")
        with file:
            names = [f"{i:01500}" for i in range(600)] + ["n" * 6000]
            file["noise"] = 1.0
            for name in names:
                file[name] = file["noise"]
            file["H"] = h
            for name in names[:deleted]:
                del file[name]
    write_rare_kinds(new)
    write_refused(new)
    np.save(folder / "expected.npy", np.stack(written))


def write_kept(folder):
    h = channel((4, 2, 4, 3), 0)
    np.save(folder / "expected.npy", h)
    with h5py.File(folder / "kinds.h5", "w", libver="latest") as file:
        store(file, "compact", h, ">c8", True, "compact")
        store(file, "committed", h, "<c8", committed=True)
        store(file, "implicit", h, "<c8", True, "implicit", committed=True)
        store(file, "single", h, ">c16", True, "single", "all")
        store(file, "roomy", h, ">c8", False, "roomy", "lzf-shuffle")
        store(file, "extensible", h, "<c8", True, "extensible-inner", "gzip")
        store(file, "tree", h, "<c16", False, "tree", "all")
    with h5py.File(folder / "among-others.h5", "w", libver="latest", track_order=True, userblock_size=1024) as file:
        surround(file, store(file.create_group("site/run"), "H", h, "<c8", True), 3)
    with h5py.File(folder / "unreadable.h5", "w", libver="latest") as file:
        h5d.create(file.id, b"half", h5t.COMPLEX_IEEE_F16LE, h5s.create_simple(h.shape))
        file.create_dataset("long", h.shape, np.clongdouble)
        file.create_dataset("samples", h.shape, [("r", "i2"), ("i", "i2")])
        file.create_dataset("external", h.shape, h.dtype, external=[("absent.bin", 0, h.nbytes)])
        layout = h5py.VirtualLayout(h.shape, h.dtype)
        layout[...] = h5py.VirtualSource("absent.h5", "H", h.shape)
        file.create_virtual_dataset("virtual", layout)
        file["link"] = h5py.ExternalLink("absent.h5", "H")
        blosc = file.create_dataset("blosc", h.shape, h.dtype, chunks=h.shape, compression=32001, allow_unknown_filter=True)
        blosc.id.write_direct_chunk((0, 0, 0, 0), b"packed")
    scipy.io.savemat(folder / "level-4.mat", {"H": h[0, 0]}, format="4")
    write_kept_early(folder, h)
    write_kept_packed(folder, h)


def write_kept_early(folder, h):
    """In the earliest format, which has no checksums."""
    with h5py.File(folder / "early.h5", "w", libver="earliest") as file:
        store(file, "compact", h, "<c8", layout="compact")
        store(file, "committed", h, ">c8", committed=True)
        store(file, "tree", h, "<c8", layout="extensible", filters="gzip", chunks=(1, 1, 1, 2))
        file.create_dataset("checksum first", data=h, chunks=(3, 2, 4, 3), maxshape=(None,) * 4, dcpl=with_checksum_first(),
                            compression="lzf")
        file["swapped"] = records(h, ["Re", "Im"], [">f4", "<f8"], offsets=[13, 1], itemsize=20)
        file["beside r and i"] = records(h, ["r", "i", "re", "im"], ["<f4"] * 4)
        file["#1"] = file["committed"]
        file["runs/last"] = h5py.SoftLink("3/H")
        vast = file.create_dataset("vast", (10**9, 2, 4, 3), h.dtype, chunks=(100, 2, 4, 3), fillvalue=1j, compression="gzip")
        vast[:4] = h


def write_kept_packed(folder, h):
    import hdf5plugin

    with h5py.File(folder / "packed.h5", "w", libver="latest") as file:
        # A chunk of 27 entries is a whole block, a short one of 8, and 3 entries that are not shuffled.
        for name, packing in {
            "lz4": hdf5plugin.LZ4(nbytes=200),
            "bitshuffle": hdf5plugin.Bitshuffle(16, "none"),
            "bitshuffle-lz4": hdf5plugin.Bitshuffle(16, "lz4"),
            "zstd": hdf5plugin.Bitshuffle(16, "zstd"),
        }.items():
            file.create_dataset(name, data=h.astype("c8"), chunks=(3, 1, 3, 3), **packing)


if __name__ == "__main__":
    if sys.argv[1:]:
        write_every_kind(Path(sys.argv[1]))
    else:
        write_kept(Path(__file__).parent)
