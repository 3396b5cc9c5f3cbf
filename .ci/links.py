#!/usr/bin/env python3
"""Checks that every relative link, picture and anchor in the Markdown under a folder leads somewhere."""

import argparse
import re
import sys
from pathlib import Path
from typing import Iterator
from urllib.parse import unquote, urlsplit

FENCED = re.compile(r"^ *```.*?^ *```", re.M | re.S)
CODE = re.compile(r"`[^`\n]*`")
LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)")
HEADING = re.compile(r"^#+ +(.*)", re.M)
NOT_OURS = {"target", "results", "third-party", "node_modules"}


def prose(page: Path) -> str:
    """Blocks of code give way to as many empty lines."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from headings."""
    found: set[str] = set()
    for heading in HEADING.findall(prose(page)):
        anchor = name = re.sub(r"[^\w -]", "", LINK.sub("", heading).lower()).replace(" ", "-")
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{name}-{repeats}"
        found.add(anchor)
    return found


def broken_links(page: Path) -> Iterator[str]:
    text = CODE.sub("", prose(page))
    for link in LINK.finditer(text):
        url = urlsplit(link[1])
        if url.scheme:
            continue
        target = page.parent / unquote(url.path) if url.path else page
        line = text.count("\n", 0, link.start()) + 1
        if not target.exists():
            yield f"{page}:{line}: no such file: {link[1]}"
        elif url.fragment and target.suffix == ".md" and unquote(url.fragment) not in anchors(target):
            yield f"{page}:{line}: no such heading: {link[1]}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=Path(__file__).resolve().parent.parent)
    folder = parser.parse_args().folder
    pages = [page for page in sorted(folder.rglob("*.md")) if NOT_OURS.isdisjoint(page.relative_to(folder).parts)]
    broken = [message for page in pages for message in broken_links(page)]
    print("\n".join(broken) or f"Every link leads somewhere, in {len(pages)} pages")
    return 1 if broken or not pages else 0


if __name__ == "__main__":
    sys.exit(main())
