"""Whole processes, timed against python-docx opening and saving the same file."""

import os
import random
import shutil
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks import inputs

_FLOOR = "import docx, sys; docx.Document(sys.argv[1]).save(sys.argv[2])"
_ADDING = """import docx, docx_grid, sys
document = docx.Document()
for n in range(int(sys.argv[1])):
    docx_grid.add_table(document, [["Item", "Count"], ["Bolt", n], ["Nut", 7]])"""
_REPEATS, _TURNS = 3, 7


class Cost(NamedTuple):
    seconds: float
    # These are not a number where the system does not tell.
    processor: float  # seconds, the user's and the system's
    memory: float  # megabytes, at the peak


def cost(*arguments: object, repeats: int = _REPEATS) -> Cost:
    """The best of a few runs, since other work on the machine only ever adds."""
    return min(_once([sys.executable, *map(str, arguments)]) for _ in range(repeats))


def _once(command: list[str]) -> Cost:
    start = time.perf_counter()
    # With compiled modules kept, as they are for any installed package.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL, env=environment)
    if hasattr(os, "wait4"):
        _, process.returncode, usage = os.wait4(process.pid, 0)
        processor = usage.ru_utime + usage.ru_stime
        memory = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    else:
        process.wait()
        processor = memory = float("nan")
    if process.returncode:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, processor, memory)


def formatting(path: Path, scratch: Path, *options: object, repeats: int = _REPEATS) -> Cost:
    return cost("-m", "docx_grid", "format", path, "-o", scratch, *options, repeats=repeats)


def made(make: Callable[[], object]) -> None:
    """In a child, since on Linux a process's peak memory starts from its parent's."""
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(1) as pool:
        pool.submit(make).result()


def _report(path: Path) -> None:
    chance = random.Random(1)
    inputs.saved((inputs.records(chance, 6, 5) for _ in range(50)), path)


def _long(inches: float, path: Path) -> None:
    inputs.saved([inputs.records(random.Random(2), 10_000, 10)], path, inches)


def _crowded(path: Path) -> None:
    chance = random.Random(5)
    inputs.saved((inputs.amounts(chance, 3, 13) for _ in range(20)), path)


_OWN: dict[str, Callable[[Path], None]] = {
    "50 tables, 1,500 cells": _report,
    "10,000 x 10": partial(_long, 11),
    "10,000 x 10, upright": partial(_long, 8.5),
    "20 crowded tables of 3 x 13": _crowded,
}


def against_the_floor(scratch: Path, documents: list[Path]) -> None:
    print("\nWhole processes, and their multiples of python-docx opening and saving")
    print(f"  {'':14}{'wall time':>16}{'processor':>16}{'peak memory':>16}{'document.xml':>14}")
    for name, make in _OWN.items():
        made(partial(make, scratch / "own.docx"))
        _compare(name, scratch / "own.docx", scratch)
    for path in documents:
        _compare(path.name, path, scratch)


def _compare(name: str, path: Path, scratch: Path) -> None:
    """Print the median costs of saving a document, of formatting it and of styling it."""
    outputs = {run: scratch / f"{run}.docx" for run in ("python-docx", "plain", "booktabs")}
    saved, plain, styled = outputs.values()
    # In turns, so that all meet the same load on the machine.
    turns = [
        (
            cost("-c", _FLOOR, path, saved, repeats=1),
            formatting(path, plain, repeats=1),
            formatting(path, styled, "--style", "booktabs", repeats=1),
        )
        for _ in range(_TURNS)
    ]
    costs = [Cost(*map(median, zip(*run, strict=True))) for run in zip(*turns, strict=True)]
    floor = costs[0]
    print(f"  {name}")
    for (run, output), (seconds, processor, memory) in zip(outputs.items(), costs, strict=True):
        print(
            f"    {run:12}{seconds:7.2f} s {_times(seconds, floor.seconds)}"
            f"{processor:7.2f} s {_times(processor, floor.processor)}"
            f"{memory:6.0f} MB {_times(memory, floor.memory)}"
            f"{f'x{_xml_size(output) / _xml_size(path):.2f}':>14}"
        )


def _times(amount: float, floor: float) -> str:
    return f"{f'x{amount / floor:.1f}':>6}"


def _xml_size(path: Path) -> int:
    with zipfile.ZipFile(path) as archive:
        return archive.getinfo("word/document.xml").file_size


def scaling(scratch: Path) -> None:
    print("\nTime for ten times as much")
    chance = random.Random(3)
    kinds: dict[str, Callable[[int], list[inputs.Rows]]] = {
        "rows (1,000)": lambda n: [inputs.records(chance, 1000 * n, 6)],
        "tables (50)": lambda n: [inputs.records(chance, 6, 5) for _ in range(50 * n)],
        "words in a cell (2,000)": lambda n: [inputs.records(chance, 10, 5, 2000 * n)],
        "vertical merge (1,000 rows)": lambda n: [inputs.merged_down(chance, 1000 * n)],
    }
    for name, tables in kinds.items():
        paths = [inputs.saved(tables(n), scratch / f"{n}.docx") for n in (1, 10)]
        small, large = (formatting(path, scratch / "out.docx").seconds for path in paths)
        print(f"  {name:28} {small:5.2f} s to {large:5.2f} s   x{large / small:.1f}")
    few, many = (cost("-c", _ADDING, count).seconds for count in (100, 1000))
    print(f"  {'add_table in a loop (100)':28} {few:5.2f} s to {many:5.2f} s   x{many / few:.1f}")
    wide = inputs.saved([inputs.brickwork(chance, 20, 63, 4)], scratch / "wide.docx", inches=22)
    seconds = formatting(wide, scratch / "out.docx").seconds
    print(f"  20 x 63 wrapping columns with overlapping spans: {seconds:.2f} s")


def jobs(scratch: Path) -> None:
    chance, folder = random.Random(4), scratch / "many"
    folder.mkdir()
    first = inputs.saved((inputs.records(chance, 6, 5) for _ in range(10)), folder / "0.docx")
    for number in range(1, 200):
        shutil.copy(first, folder / f"{number}.docx")
    one, two = (formatting(folder, scratch / "all", "--jobs", n, repeats=2).seconds for n in (1, 2))
    print(f"\n200 documents: {one:.1f} s with one job, {two:.1f} s with two   x{one / two:.2f}")
