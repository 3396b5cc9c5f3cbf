"""Starts the product as the `multicell` shell script does, but on any system.

The script says why each option of Java is there, and tests/test_launchers.py holds the two equal.
"""

import os
import re
import shlex
import shutil
import sys
from collections.abc import Sequence

from . import _class_archive

PACKAGE = os.path.dirname(os.path.realpath(__file__))
OLDEST_JAVA = 17
COMPILER = """
    -XX:MaxInlineLevel=3 -XX:FreqInlineSize=60 -XX:InlineSmallCode=600
    -XX:Tier4InvocationThreshold=600000 -XX:Tier4MinInvocationThreshold=1000 -XX:Tier4CompileThreshold=600000
    -XX:Tier4BackEdgeThreshold=400000
    -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileCalls -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls
    -XX:-C1ProfileBranches -XX:-C1ProfileCheckcasts""".split()
UNSAFE_CALLS = ["--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"]
HEAP = ["-Xms112m", "-Xmn80m"]
SMALL_HEAP = ["-Xms64m", "-Xmn32m"]
NODES = ("node", "bs", "controller", "standby")
OPTION_VARIABLES = ("MULTICELL_JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")


class CannotStart(RuntimeError):
    """Java or the jar is missing, or too old."""


def command(arguments: Sequence[str], *, terminal: bool = False) -> list[str]:
    """The command line of `multicell ARGUMENTS`, to be run in `environment()`. Raises CannotStart.

    `terminal` says that its standard error will be a terminal. The first call after installing takes some seconds.
    """
    jar, java = find_jar(), find_java()
    real_java = os.path.realpath(java)
    release = read(os.path.join(os.path.dirname(real_java), os.pardir, "release"))
    version = java_version(java, release)
    allowed = UNSAFE_CALLS if version >= 24 else []
    chosen = [option.strip("\"'") for name in OPTION_VARIABLES for option in os.environ.get(name, "").split()]
    line = [java, *allowed, *tuning(arguments, version, chosen), f"-Dmulticell.terminal={str(terminal).lower()}"]
    line += os.environ.get("MULTICELL_JAVA_OPTS", "").split()
    if not any(re.match(r"-Xshare:|-XX:(SharedArchiveFile=|ArchiveClassesAtExit=|AOT)", option) for option in chosen):
        # pip would not remove what is added to the folder that it installed.
        archive = _class_archive.locate(jar, real_java, release, beside_jar=os.path.dirname(jar) != PACKAGE)
        if not _class_archive.is_whole(archive) and not (arguments and arguments[0] in (*NODES, "generate-completion")):
            _class_archive.make(archive, jar, [real_java, *allowed], terminal)
        if _class_archive.is_whole(archive):
            line += [f"-XX:SharedArchiveFile={archive}", f"-Dmulticell.archive={archive}", "-Xlog:cds*=off"]
    return [*line, "-jar", jar, *arguments]


def environment() -> dict[str, str]:
    """This process's whole environment, in which plug-ins run with this Python unless the user named another."""
    variables = dict(os.environ)
    if sys.executable and not variables.get("MULTICELL_PYTHON"):
        variables["MULTICELL_PYTHON"] = sys.executable
    if (variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C") in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def find_jar() -> str:
    """The jar of an installed wheel, of the clone, or of the unpacked archive that this package is in."""
    in_wheel = os.path.join(PACKAGE, "multicell.jar")
    if os.path.isfile(in_wheel):
        return in_wheel
    home = os.path.dirname(os.path.dirname(PACKAGE))
    if os.path.isfile(os.path.join(home, "emulator", "pom.xml")):
        jar = os.path.join(home, "emulator", "target", "multicell.jar")
        advice = f"build it with: {shlex.quote(os.path.join(home, 'multicell'))} --version"
        if not os.path.isfile(jar):
            raise CannotStart(f"{jar} is missing; {advice}")
        if is_stale(jar, home):
            raise CannotStart(f"{jar} is older than the source; {advice}")
        return jar
    in_archive = os.path.join(home, "multicell.jar")
    if os.path.isfile(in_archive):
        return in_archive
    raise CannotStart(f"the package in {PACKAGE} came without the emulator; install the wheel, which holds both: "
                      "pip install --force-reinstall --no-deps multicell-VERSION-py3-none-any.whl")


def is_stale(jar: str, home: str) -> bool:
    sources = [os.path.join(home, "pom.xml")]
    sources += [os.path.join(PACKAGE, name) for name in os.listdir(PACKAGE) if name.endswith(".py")]
    for module in os.listdir(home):
        if module != "bench" and not module.startswith("."):
            sources.append(os.path.join(home, module, "pom.xml"))
            for folder, _, names in os.walk(os.path.join(home, module, "src", "main")):
                sources += [folder, *(os.path.join(folder, name) for name in names)]
    built = os.stat(jar).st_mtime_ns
    return any(os.path.exists(source) and os.stat(source).st_mtime_ns > built for source in sources)


def find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java:
        return os.path.abspath(java)
    if home:
        raise CannotStart(f"JAVA_HOME is {home}, which has no bin/java; unset it, or name Java {OLDEST_JAVA} or newer")
    raise CannotStart(f"java not found; install Java {OLDEST_JAVA} or newer, and put it on PATH or set JAVA_HOME")


def java_version(java: str, release: bytes) -> int:
    """From the JDK's release file where there is one, since asking Java takes as long as starting it."""
    said = release
    if b"JAVA_VERSION=" not in release:
        import subprocess

        try:
            said = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT).stdout
        except OSError as error:
            raise CannotStart(f"cannot start {java}: {error.strerror}") from None
    found = re.search(rb'^(?:JAVA_VERSION=|.* version )"(?:1\.)?(\d+)', said, re.MULTILINE)
    if not found:
        # macOS has a `java` even when no Java is installed.
        answer = " ".join(said.decode(errors="replace").split())
        raise CannotStart(f"{java} does not tell its version ({answer}); install Java {OLDEST_JAVA} or newer")
    version = int(found[1])
    if version < OLDEST_JAVA:
        raise CannotStart(f"{java} is Java {version}; install Java {OLDEST_JAVA} or newer, or set JAVA_HOME to one")
    return version


def tuning(arguments: Sequence[str], version: int, chosen: Sequence[str]) -> list[str]:
    """The options for the collector, the heap and the compiler, less those that would clash with the user's."""
    compiler, heap = COMPILER if version <= 25 else [], HEAP
    line = f" {' '.join(arguments)} {'--nodes ' if os.environ.get('MULTICELL_NODES') else ''}"
    if arguments and arguments[0] in NODES:
        heap = SMALL_HEAP
    elif re.search(" --transport[ =](?i:grpc) | --nodes[ =]", line) and not re.search(" --transport[ =][Ee]", line):
        if not is_coded(arguments):
            compiler, heap = ["-XX:TieredStopAtLevel=1"], SMALL_HEAP
    limits = [option for option in chosen if re.match("-Xmx|-XX:MaxHeapSize=|-XX:MaxRAM", option)]
    if limits:
        tiny = any(re.search(r"([x=]([0-5]?.|6[0-3])[mM]|(^-Xmx|Size=).*[0-9kK])$", limit) for limit in limits)
        heap = [] if tiny else SMALL_HEAP
    if any(re.match(r"-XX:\+Use(?!SerialGC$).*GC$|@|-XX:VMOptionsFile=|-XX:Flags=", option) for option in chosen):
        return compiler
    return ["-XX:+UseSerialGC", *heap, *compiler]


def is_coded(arguments: Sequence[str]) -> bool:
    """Whether an argument, or a scenario file that one names, asks for a channel code. A wrong guess costs time."""
    files = [read(word).decode(errors="replace") for word in arguments if word.endswith((".yaml", ".yml"))]
    return any(
        re.search(r'^urban-coded$|^[^#]*(mcs|code_rate)"?[=:]', line)
        and not re.search(r"(mcs|code_rate)[=:] *none *(#.*)?$", line)
        for line in "\n".join([*arguments, *files]).splitlines())


def read(path: str) -> bytes:
    """Empty unless it is a readable, regular file: reading a pipe would take its text from the product."""
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return b""
    with open(path, "rb") as file:
        return file.read()
