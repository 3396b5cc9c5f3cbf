"""Class-data sharing: an archive of the classes that a run loads, which holds for one jar, in one place, and one Java.

It only makes Java start sooner, so nothing here fails. The `multicell` shell script uses the same files.
"""

import contextlib
import os
import shutil
import sys
import time
from collections.abc import Sequence

ABANDONED_AFTER_S = 3600


def locate(jar: str, java: str, release: bytes, beside_jar: bool) -> str:
    """Where the archive is or belongs: beside the jar if that is wanted and possible, or else in the user's cache."""
    identity = os.fsencode(f"{jar} {java}\n{int(os.path.getmtime(jar))}\n{int(os.path.getmtime(java))}\n") + release
    name = f"multicell-{cksum(identity)}.jsa"
    folder = os.path.dirname(jar)
    if beside_jar and (os.access(folder, os.W_OK) or is_whole(os.path.join(folder, name))):
        return os.path.join(folder, name)
    return os.path.join(cache(), str(cksum(os.fsencode(jar))), name)


def cache() -> str:
    if sys.platform == "win32":
        folder = os.environ.get("LOCALAPPDATA", "")
    else:
        folder = os.environ.get("XDG_CACHE_HOME", "")
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    return os.path.join(folder if os.path.isabs(folder) else os.path.expanduser(usual), "multicell", "classes")


def cksum(data: bytes) -> int:
    """The number that POSIX's `cksum` prints."""
    crc = 0
    for byte in data + len(data).to_bytes(8, "little").rstrip(b"\0"):
        crc ^= byte << 24
        for _ in range(8):
            crc = crc << 1 ^ (0x104C11DB7 if crc >> 31 else 0)
    return crc ^ 0xFFFFFFFF


def is_whole(archive: str) -> bool:
    """Java crashes on an archive that was cut short, so its size is kept beside it."""
    try:
        with open(archive + ".size") as size:
            return 0 < int(size.read()) == os.path.getsize(archive)
    except (OSError, ValueError):
        return False


def make(archive: str, jar: str, java: Sequence[str], terminal: bool) -> None:
    """The scratch folder keeps other commands from making it too. After a failure or a kill it stays, for an hour."""
    import subprocess

    # A user with no home has no cache.
    if not os.path.isabs(archive):
        return
    scratch = archive + ".making"
    # Windows starts nothing without these, and the user's other variables could change the run.
    variables = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP", "TMP") if name in os.environ}
    with contextlib.suppress(OSError, subprocess.CalledProcessError):
        if os.path.exists(scratch) and time.time() - os.path.getmtime(scratch) > ABANDONED_AFTER_S:
            shutil.rmtree(scratch)
        os.makedirs(scratch)
        if terminal:
            print("multicell: preparing a faster start, once", file=sys.stderr)
        try:
            remove_outdated(archive, jar)
            for step in (
                ["-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=classes", "-jar", jar,
                 "run", "--set", "drops=1", "--set", "frames=2", "--out", "results"],
                ["-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=archive", "-cp", jar],
            ):
                subprocess.run([*java, "-XX:+UseSerialGC", *step], cwd=scratch, env={**variables, "LC_ALL": "C.UTF-8"},
                               stdin=subprocess.DEVNULL, capture_output=True, check=True)
        except KeyboardInterrupt:
            shutil.rmtree(scratch, ignore_errors=True)
            raise
        made, size = os.path.join(scratch, "archive"), os.path.join(scratch, "size")
        with open(size, "w") as file:
            print(os.path.getsize(made), file=file)
        for source, target in (made, archive), (size, archive + ".size"):
            os.chmod(source, 0o644)
            os.replace(source, target)
        shutil.rmtree(scratch)


def remove_outdated(archive: str, jar: str) -> None:
    """Removes the archives of this jar's earlier builds, and from the cache those of jars that are gone."""
    folder, own = os.path.split(archive)
    for entry in os.scandir(folder):
        with contextlib.suppress(OSError):
            if (entry.name.startswith("multicell-") and ".jsa" in entry.name and not entry.name.startswith(own)
                    and entry.stat().st_mtime <= os.path.getmtime(jar)):
                if entry.is_dir():
                    shutil.rmtree(entry)
                else:
                    os.remove(entry)
    if os.path.dirname(folder) == cache():
        with open(os.path.join(folder, "jar"), "wb") as note:
            note.write(os.fsencode(jar))
        for entry in os.scandir(cache()):
            with contextlib.suppress(OSError):
                with open(os.path.join(entry, "jar"), "rb") as other:
                    path = other.read()
                if path and not os.path.exists(path):
                    shutil.rmtree(entry)
