"""How many small groups the program answers in a second, as a whole process."""

from __future__ import annotations

import json
import subprocess
import time
from pathlib import Path

import numpy as np
from harness import PROGRAM

LINES = 100_000


def rate(path: Path, threads: int) -> float:
    command = [str(PROGRAM), "giant", "--batch", "--json", "--threads", str(threads), str(path)]
    times = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    return LINES / min(times)


def section(folder: Path) -> str:
    """The part of the performance page about batches."""
    random, path = np.random.default_rng(0), folder / "batch.txt"
    lines = [
        "## Batches\n",
        f"Giant tests a second, from `giant --batch --json` on {LINES:,} pairs of random",
        "permutations. Start-up, reading and writing are included.\n",
        "| degree | one thread | two threads |\n|---|--:|--:|",
    ]
    for name, (least, most) in {"10": (10, 10), "10 to 100": (10, 100), "100": (100, 100)}.items():
        degrees = random.integers(least, most + 1, LINES)
        pairs = ([random.permutation(n).tolist() for _ in range(2)] for n in degrees)
        path.write_text("".join(json.dumps(pair, separators=(",", ":")) + "\n" for pair in pairs))
        rates = [f"{round(rate(path, threads), -3):,.0f}" for threads in (1, 2)]
        lines.append(f"| {name} | {' | '.join(rates)} |")
    return "\n".join(lines) + "\n"
