"""The shell script and `python -m multicell` start Java alike. A script that prints its arguments stands in for it."""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from commands import HOME

JAVA = """#!/bin/sh
printf '%s\\n' "$@" "$LC_ALL" | tee -a {calls}
case $* in
  -version) echo 'openjdk version "21.0.1" 2023-10-17' >&2 ;;
  *-Xshare:dump*) echo classes >archive ;;
  *python) echo "$MULTICELL_PYTHON" ;;
  *fail) exit 7 ;;
esac
"""
COMMANDS = [
    "", "run 'my file' ''", "node", "bs --transport embedded", "controller", "standby", "generate-completion",
    "run --transport grpc", "run --transport=GRPC", "run --nodes a --transport embedded", "run --nodes=a",
    "run urban-coded --transport grpc", "run --transport grpc --set radio.mcs=auto",
    "run --transport grpc --set radio.code_rate=none", "run coded.yaml --nodes a", "run plain.yml --nodes a",
    "run absent.yaml --nodes a",
]
OPTIONS = [
    "-Xmx8g -Dx=y", "-Xmx64m", "-Xmx63m", "-Xmx9M", "-Xmx100m", "-Xmx50000k", "-Xmx48m -Xmx1g", "-XX:MaxHeapSize=5000",
    "-XX:MaxRAMPercentage=50", "-XX:MaxRAM=32m", "-XX:+UseG1GC", "-XX:+UseSerialGC", "@options", "-XX:Flags=f",
    "-XX:VMOptionsFile=f", "-Xshare:off", "-XX:SharedArchiveFile=f", "-XX:ArchiveClassesAtExit=f", "-XX:AOTCache=f",
]


class LaunchersTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="my tools ")
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name).resolve()
        shutil.copy(HOME / "multicell", self.home)
        shutil.copytree(HOME / "python/multicell", self.home / "python/multicell")
        self.jar = self.write("multicell.jar", "")
        self.calls = self.home / "calls"
        self.write("jdk/bin/java", JAVA.format(calls=shlex.quote(str(self.calls)))).chmod(0o755)
        self.write("jdk/release", 'JAVA_VERSION="17.0.2"\n')
        self.write("coded.yaml", "radio:\n  mcs: auto\n")
        self.write("plain.yml", "# mcs: auto\nradio:\n  mcs: none  # for now\n")

    def write(self, name, text):
        file = self.home / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        return file

    def start(self, launcher, arguments, code=0, **variables):
        environment = {
            "PATH": os.environ["PATH"], "LANG": "C.UTF-8", "JAVA_HOME": str(self.home / "jdk"),
            "PYTHONPATH": str(self.home / "python"), "XDG_CACHE_HOME": str(self.home / "cache"), **variables}
        done = subprocess.run([*launcher, *shlex.split(arguments)], cwd=self.home, env=environment, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stderr if code else done.stdout

    def shell(self, arguments, **variables):
        return self.start([self.home / "multicell"], arguments, **variables)

    def python(self, arguments, **variables):
        return self.start([sys.executable, "-m", "multicell"], arguments, **variables)

    def alike(self, arguments, **variables):
        with self.subTest(arguments, **variables):
            self.assertEqual(self.python(arguments, **variables), self.shell(arguments, **variables))

    def test_for_each_command(self):
        for arguments in COMMANDS:
            self.alike(arguments)
        self.alike("run", MULTICELL_NODES="a")
        self.alike("run", LC_ALL="C")

    def test_with_the_users_options(self):
        for options in OPTIONS:
            self.alike("run", MULTICELL_JAVA_OPTS=options)
        for variable in "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS":
            self.alike("run", **{variable: '"-XX:+UseG1GC"'})

    def test_on_each_java(self):
        for version in "23", "24.0.1", "25", "26":
            self.write("jdk/release", f'JAVA_VERSION="{version}"\n')
            self.alike("run")
        (self.home / "jdk/release").unlink()
        self.alike("run")

    def test_in_making_the_archive_of_classes(self):
        self.write("jdk/release", 'JAVA_VERSION="25"\n')
        calls = []
        for launcher in self.shell, self.python:
            self.assertNotIn("SharedArchiveFile", launcher("node"))
            self.assertIn("SharedArchiveFile", launcher("run"))
            [archive] = self.home.glob("*.jsa")
            archive.write_text("cut")
            launcher("run")
            self.assertEqual(archive.read_text(), "classes\n")
            archive.unlink()
            calls.append(self.calls.read_text())
            self.calls.unlink()
        self.assertEqual(*calls)

    def test_a_wheels_archive_is_in_the_cache_until_its_jar_changes_or_goes(self):
        jar = self.jar.rename(self.home / "python/multicell/multicell.jar")
        self.python("run")
        [first] = self.home.rglob("*.jsa")
        self.assertTrue(first.is_relative_to(self.home / "cache"))
        later = first.stat().st_mtime + 10
        os.utime(jar, (later, later))
        self.python("run")
        [second] = self.home.rglob("*.jsa")
        moved = (self.home / "python").rename(self.home / "moved")
        self.python("run", PYTHONPATH=str(moved))
        [third] = self.home.rglob("*.jsa")
        self.assertEqual(len({first, second, third}), 3)
        self.assertNotIn("SharedArchiveFile", self.python("run", PYTHONPATH=str(moved), XDG_CACHE_HOME=str(self.calls)))

    def test_plugins_run_with_this_python_unless_another_is_named(self):
        self.assertEqual(self.python("python").splitlines()[-1], sys.executable)
        self.assertEqual(self.python("python", MULTICELL_PYTHON="mine").splitlines()[-1], "mine")

    def test_the_exit_code_is_javas(self):
        self.python("fail", code=7)

    def test_a_missing_or_old_java_is_named(self):
        self.assertIn("JAVA_HOME is /absent", self.python("run", code=1, JAVA_HOME="/absent"))
        self.assertIn("java not found", self.python("run", code=1, JAVA_HOME="", PATH="/absent"))
        self.write("jdk/release", 'JAVA_VERSION="1.8.0_402"\n')
        for launcher in self.shell, self.python:
            self.assertIn("install Java 17 or newer", launcher("run", code=1))

    def test_a_missing_or_stale_jar_is_named(self):
        self.jar.unlink()
        self.assertIn("install the wheel", self.python("run", code=1))
        self.write("emulator/pom.xml", "")
        source = self.write("phy/src/main/A.java", "")
        self.assertIn("multicell.jar is missing; build it", self.python("run", code=1))
        jar = self.write("emulator/target/multicell.jar", "")
        self.assertIn(str(jar), self.python("run"))
        later = jar.stat().st_mtime + 10
        os.utime(source, (later, later))
        self.assertIn("older than the source", self.python("run", code=1))
