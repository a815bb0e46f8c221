"""Runs each `groupsift` command of the README and the manual, and compares what they show."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def examples(page: str) -> Iterator[tuple[str, str]]:
    """Each command, with the start of its output as far as the page shows it."""
    for block in re.findall(r"^```console\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, shown = example.partition("\n")
            yield command, shown
    for block in re.findall(r"^```sh\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        yield from ((line, "") for line in block.splitlines() if "groupsift " in line)
    yield from ((cell, "") for cell in re.findall(r"\| `(groupsift [^`]+)` \|", page))


def main() -> None:
    programs = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release"
    environment = {**os.environ, "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    found = [example for page in pages for example in examples(page.read_text())]
    for command, shown in found:
        run = subprocess.run(
            ["sh", "-c", command],
            cwd=ROOT,
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        if run.returncode != 0 or not run.stdout.startswith(shown):
            sys.exit(f"{command}\n{run.stdout}{run.stderr}")
    print(f"{len(found)} commands ran as the manual shows.")


if __name__ == "__main__":
    main()
