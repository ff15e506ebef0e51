"""Expands files, folders and globs into input files, and decides where each result goes."""

import glob
import os
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from docx_grid.files import folded, identity, is_same_file

SUFFIXES = (".docx", ".docm", ".dotx", ".dotm")


class Target(NamedTuple):
    """An input file with the place for its result, or with the reason why it is refused."""

    source: Path
    output: Path | None = None
    refusal: str = ""


def is_pattern(name: str) -> bool:
    """Tell whether a name is a glob, and not that of an existing file.

    Globs are expanded here, since the Windows shell leaves them as they are.
    """
    return any(mark in name for mark in "*?[") and not os.path.lexists(name)


def targets_of(names: Sequence[str], folder: Path | None, in_place: bool) -> list[Target]:
    """Return each file that the names mean, once, with its output in `folder` or in place."""
    found: dict[object, tuple[Path, Path]] = {}  # each file, and what it is relative to
    empty = []
    for name in names:
        base, files = _files(name, folder)
        for file in files:
            # Hard links are replaced one by one, so each counts.
            found.setdefault((identity(file), folded(_real(file))), (file, base))
        if not files and not Path(name).name.startswith("~$"):
            empty.append(Target(Path(name), None, "no Word document found there. Check the name."))
    sources = [file for file, _ in found.values()]
    if folder is None:
        return [Target(file, file if in_place else None) for file in sources] + empty
    outputs = [file.relative_to(base) for file, base in found.values()]
    if len({folded(output) for output in outputs}) < len(outputs):
        outputs = _below_common_folder(sources)
    return _guarded(sources, [folder / output for output in outputs]) + empty


def _files(name: str, output: Path | None) -> tuple[Path, list[Path]]:
    path = Path(name)
    if is_pattern(name):
        base = _folder_of_pattern(path)
        pattern = str(Path(glob.escape(str(base)), path.relative_to(base)))
        pattern += os.sep * name.endswith(("/", os.sep))
        matches = list(map(Path, sorted(glob.glob(pattern, recursive=True))))  # noqa: PTH207
    elif os.path.isdir(name):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        base, matches = path, [path]
    else:
        return path.parent, [] if path.name.startswith("~$") else [path]
    files = (
        f for match in matches for f in (sorted(match.rglob("*")) if match.is_dir() else [match])
    )
    is_inside = output and not is_same_file(output, base) and _is_below(output, base)
    return base, [
        file
        for file in files
        if (file.suffix.lower() in SUFFIXES or file.suffix == path.suffix == ".xml")
        and not file.name.startswith(("~$", "._"))
        and not file.is_dir()
        and not (output and is_inside and _is_below(file, output))  # an earlier run's result
    ]


def _folder_of_pattern(pattern: Path) -> Path:
    """Return the folder that a glob starts with.

    One that exists, such as "Reports [old]", is no pattern.
    """
    folder = Path()
    for part in pattern.parts:
        if glob.has_magic(part) and not os.path.lexists(folder / part):
            break
        folder /= part
    return folder


def _below_common_folder(files: list[Path]) -> list[Path]:
    parts = [Path(os.path.abspath(file)).parts for file in files]  # noqa: PTH100 - keeps links
    levels = zip(*(names[:-1] for names in parts), strict=False)
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
    return [Path(*(part.strip(":\\/") for part in names[shared:])) for names in parts]


def _guarded(sources: list[Path], outputs: list[Path]) -> list[Target]:
    """Pair inputs with outputs, and refuse a result that would overwrite another file of the run.

    Many disks ignore case, so names are compared without it.
    """
    inputs = {identity(source): source for source in sources}
    taken, targets = dict[str, Path](), []
    for source, output in zip(sources, outputs, strict=True):
        owner = source if is_same_file(source, output) else inputs.get(identity(output), source)
        rival = taken.setdefault(folded(_real(output)), owner)
        refusal = f"its result, {output}, would overwrite {rival} or that file's. Rename one."
        targets.append(Target(source, output) if rival is source else Target(source, None, refusal))
    return targets


def _is_below(path: Path, folder: Path) -> bool:
    real = Path(_real(path))
    return identity(folder) in map(identity, (real, *real.parents))


def _real(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))
