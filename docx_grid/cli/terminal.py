"""Prints all that the commands say. Control codes in a document's text are escaped."""

import sys
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any, TextIO, TypeVar

_CONTROLS = [(0x00, 0x09), (0x0B, 0x1F), (0x7F, 0x9F), (0x202A, 0x202E), (0x2066, 0x2069)]
_ESCAPES = {n: ascii(chr(n))[1:-1] for first, last in _CONTROLS for n in range(first, last + 1)}
_T = TypeVar("_T")


def say(message: str) -> None:
    """Print a message on standard error."""
    _write(message, sys.stderr)


def show(text: str) -> None:
    """Print a result on standard output."""
    _write(text, sys.stdout)


def warn(name: object, warnings: Iterable[str]) -> None:
    """Print each warning on standard error, after the name of its file."""
    for warning in warnings:
        say(f"{name}: warning: {warning}")


def _write(text: str, stream: TextIO) -> None:
    safe = text.translate(_ESCAPES)
    encoding = stream.encoding or "utf-8"
    print(safe.encode(encoding, "backslashreplace").decode(encoding), file=stream)


def with_progress(items: Iterator[_T], total: int) -> Iterator[_T]:
    """Yield the items, with a progress bar if there are several and a terminal to show it."""
    if total < 2 or not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # Redrawn by hand: a refreshing thread would be copied, mid-write, into each worker.
    with Progress(
        *columns, console=Console(stderr=True), transient=True, auto_refresh=False
    ) as bar:
        task = bar.add_task("Formatting", total=total)
        for item in items:
            bar.update(task, advance=1, refresh=True)
            yield item


def columns_of(rows: list[list[str]], indent: str = "") -> list[str]:
    """Return rows of text as lines, padded so that their columns align."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def explanation(table: dict[str, Any]) -> list[str]:
    """Return the lines that `explain` prints for one table, given its JSON form."""
    title = f"Table {table['number']}"
    if entry := table.get("entry"):
        rows = [[item["name"], item["value"], item["origin"]] for item in entry["attributes"]]
        return [
            f"{title}, the entry {entry['region']}: {entry['text'][:60]!r}",
            *columns_of(rows, "  "),
        ]
    if not table["columns"]:
        return [f"{title}: not laid out"]
    lines = []
    for number, part in enumerate(table.get("parts", [table]), 1):
        lines += _geometry(title + f", part {number}" * ("parts" in table), part)
    if "kind" in table:
        lines.append(f"  {table['kind']}, as {table['kind_reason']}")
    return lines + _structure(table.get("structure", {}).get("rows", []))


def _geometry(title: str, table: dict[str, Any]) -> list[str]:
    """Say where the grid lines of a table or a part fall, and which constraints bind."""
    lines = [f"{title}: {table['width']:.2f} pt wide, {table['height']:.2f} pt high"]
    for key in ("columns", "rows"):
        named = [f"{key[0].upper()}{n}={line:.2f}" for n, line in enumerate(table[key])]
        lines.append(
            "  " + "  ".join(named if len(named) <= 16 else [*named[:12], "...", named[-1]])
        )
    rows = [
        [
            "binds" if reason["binds"] else f"slack {reason['slack']:.2f}",
            reason["text"],
            reason["why"],
        ]
        for reason in table["constraints"]
    ]
    return lines + columns_of(rows, "  ")


def _structure(rows: list[dict[str, Any]]) -> list[str]:
    """Return lines with each row's role and the reason, with a run of like rows on one line."""
    lines = []
    for _, run in groupby(rows, lambda row: (row["role"], row["reason"], row["divider"])):
        first, *rest = run
        name = f"rows {first['row']}-{rest[-1]['row']}" if rest else f"row {first['row']}"
        above = f"; a {first['divider']} above, as {first['divider_reason']}"
        lines.append([name, first["role"], first["reason"] + above * (first["divider"] != "none")])
    return columns_of(lines, "  ")
