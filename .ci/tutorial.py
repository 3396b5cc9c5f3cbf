#!/usr/bin/env python3
"""Follows docs/tutorial.md in the unpacked archive that `mvn package -Parchive` made, and checks the output that the page shows.

A block of `sh` is run. A block after "Save this as `NAME`:" is saved. A block of `text` shows whole paragraphs of what
the last commands printed, in order, and each is found by its first word.
"""

import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/tutorial.md"
SHOWN_HOME = "/home/me/multicell"
BLOCK = re.compile(r"(?:Save\s+this\s+as\s+`(?P<file>[^`]+)`:\s+)?^```(?P<kind>\w*)\n(?P<body>.*?)^```$", re.M | re.S)


def unpack(home: Path) -> None:
    archives = list(ROOT.glob("emulator/target/multicell-*.tar.gz"))
    if len(archives) != 1:
        sys.exit(f"emulator/target has {len(archives)} archives, not one; run mvn clean package -Parchive")
    home.mkdir()
    subprocess.run(["tar", "-xzf", archives[0], "-C", home, "--strip-components=1"], check=True)


def run(commands: str, home: Path) -> str:
    print(commands, end="", flush=True)
    done = subprocess.run(["sh", "-ec", commands], cwd=home, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{done.stdout}That ended with exit code {done.returncode}")
    return done.stdout.replace(str(home), SHOWN_HOME)


def excerpt(shown: str, printed: str) -> str:
    """The printed paragraphs that start as the shown ones do."""
    rest = iter(printed.strip("\n").split("\n\n"))
    found = []
    for paragraph in shown.split("\n\n"):
        word = paragraph.split()[0]
        match = next((one for one in rest if one.split()[:1] == [word]), None)
        if match is None:
            sys.exit(f"{printed}The page shows a paragraph that starts with '{word}', which that output lacks")
        found.append(match)
    return "\n\n".join(found) + "\n"


def follow(page: str, home: Path) -> str:
    """Returns the page with the output of today."""
    printed = ""

    def step(block: re.Match[str]) -> str:
        nonlocal printed
        if block["file"]:
            (home / block["file"]).write_text(block["body"], encoding="utf-8")
        elif block["kind"] == "sh":
            printed = run(block["body"], home)
        elif block["kind"] == "text":
            return f"```text\n{excerpt(block['body'], printed)}```"
        else:
            sys.exit(f"This block is neither run, saved nor checked:\n{block[0]}")
        return block[0]

    followed = BLOCK.sub(step, page)
    if not printed:
        sys.exit("The page has no commands")
    return followed


def take_pictures(home: Path) -> None:
    subprocess.run([ROOT / ".ci/need", "chromium:chromium,fonts-liberation"], check=True)
    modules = subprocess.check_output([ROOT / ".ci/js-tools", "browser", "playwright-core@1.64.1"], text=True).strip()
    script = ROOT / ".ci/tutorial-pictures.cjs"
    browser = subprocess.check_output(["sh", "-c", "command -v chromium"], text=True).strip()
    environment = {**os.environ, "NODE_PATH": modules, "CHROMIUM": browser}
    subprocess.run(["node", script, home / "results", ROOT / "docs/images"], env=environment, check=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--write", action="store_true", help="rewrite the output that the page shows")
    parser.add_argument("--pictures", action="store_true", help="retake its screenshots")
    options = parser.parse_args()

    page = PAGE.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch).resolve() / "multicell"
        unpack(home)
        followed = follow(page, home)
        if options.pictures:
            take_pictures(home)

    if followed == page:
        print("The tutorial prints what it shows")
        return 0
    sys.stdout.writelines(difflib.unified_diff(page.splitlines(True), followed.splitlines(True), "shown", "printed"))
    if options.write:
        PAGE.write_text(followed, encoding="utf-8")
        print("Rewrote the output. Check that the text around it still holds.")
        return 0
    print("The tutorial shows other output than is printed. If the change is meant, run .ci/tutorial.py --write")
    return 1


if __name__ == "__main__":
    sys.exit(main())
