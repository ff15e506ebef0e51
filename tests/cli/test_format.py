import json
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest

import docx_grid
from tests.making import SAMPLE, command, parts, save, table_of


def copies(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SAMPLE, name)


def written(folder="out"):
    return sorted(p.relative_to(folder).as_posix() for p in Path(folder).rglob("*") if p.is_file())


def test_a_run_says_what_was_gained():
    summary = command("format", SAMPLE, "-o", "out.docx").stderr
    assert summary == f"{SAMPLE}: 3 of 4 tables changed, 363 pt shorter, 8 split words mended\n"


def test_check_writes_nothing_and_fails_until_the_file_is_formatted():
    copies("in.docx")
    assert "would change" in command("format", "in.docx", "--check", code=1).stderr
    assert Path("in.docx").read_bytes() == SAMPLE.read_bytes()
    command("format", "in.docx", "--in-place")
    command("format", "in.docx", "--check")


def test_only_the_chosen_tables_are_formatted_and_reported():
    command("format", SAMPLE, "-o", "out.docx", "--tables", "1,3-4", "--report", "report.json")
    (file,) = json.loads(Path("report.json").read_text())["files"]
    assert [(t["number"], t["changed"]) for t in file["tables"]] == [
        (1, True),
        (3, True),
        (4, False),
    ]
    assert "no table 9" in command("format", SAMPLE, "--check", "--tables", "9", code=1).stderr


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["-o", "a.docx", "--check"],
        ["--check", "--tables", "0"],
        ["--check", "--jobs", "0"],
        [SAMPLE, "-o", "a.docx"],
        ["--check", "--report", "a.docx"],
    ],
)
def test_wrong_usage_exits_2(options):
    assert "Usage" in command("format", SAMPLE, *options, code=2).stderr


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "no such file"),
        (b"", "is empty"),
        (SAMPLE.read_bytes()[:9000], "cut short"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        (COMPOUND + bytes(500), "old .doc"),
        (b"plain text", "not a Word document"),
    ],
    ids=["missing", "empty", "short", "encrypted", "doc", "text"],
)
def test_a_bad_file_gets_one_clear_line(data, message):
    if data is not None:
        Path("in.docx").write_bytes(data)
    (line,) = command("format", "in.docx", "-o", "out.docx", code=1).stderr.splitlines()
    assert line.startswith("in.docx: error: ")
    assert message in line
    assert not Path("out.docx").exists()


def test_folders_keep_their_shape_and_lock_files_are_skipped():
    copies("in/a.docx", "in/deep/b.DOCX", "in/~$a.docx", "in/notes.txt")
    command("format", "in", "-o", "out")
    assert written() == ["a.docx", "deep/b.DOCX"]


def test_globs_are_expanded_and_a_name_with_brackets_is_no_glob():
    copies("in/a.docx", "in/deep/b.docx", "c[1].docx")
    command("format", "in/**/*.docx", "c[1].docx", "-o", "out")
    assert written() == ["a.docx", "c[1].docx", "deep/b.docx"]
    assert "no Word document" in command("format", "*.docm", "-o", "out", code=1).stderr


def test_two_inputs_never_share_an_output():
    copies("one/a.docx", "two/a.docx")
    command("format", "one", "two/a.docx", "one/a.docx", "-o", "out")
    assert written() == ["one/a.docx", "two/a.docx"]


def test_an_output_never_overwrites_another_input():
    copies("in/sub/a.docx", "out/sub/a.docx")
    reports = docx_grid.format_files(["in", "out/sub"], "out")
    assert "would overwrite" in reports[0].error
    assert Path("out/sub/a.docx").read_bytes() == SAMPLE.read_bytes()


def test_results_inside_the_input_folder_are_not_taken_for_inputs():
    copies("in/a.docx")
    for _ in range(2):
        command("format", "in", "-o", "in/out")
    assert written("in") == ["a.docx", "out/a.docx"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_one_bad_file_never_stops_the_rest(jobs):
    copies("in/a.docx", "in/c.docx")
    Path("in/b.docx").write_bytes(b"")
    errors = command(
        "format", "in", "-o", "out", "--jobs", jobs, "--report", "r.json", code=1
    ).stderr
    assert errors.endswith(f"1 failed: {Path('in/b.docx')}\n")
    assert written() == ["a.docx", "c.docx"]
    files = json.loads(Path("r.json").read_text())["files"]
    assert [bool(file["error"]) for file in files] == [False, True, False]


@pytest.mark.parametrize(
    "executor",
    [lambda: ThreadPoolExecutor(2), lambda: ProcessPoolExecutor(2, get_context("spawn"))],
)
def test_any_executor_gives_the_same_files(executor):
    copies("in/a.docx", "in/b.docx")
    docx_grid.format_files(["in"], "serial", style="apa")
    with executor() as pool:
        reports = docx_grid.format_files([Path("in")], "out", style="apa", executor=pool)
    assert [each.report.changed for each in reports] == [3, 3]
    assert parts("out/b.docx") == parts("serial/b.docx")


def test_text_from_a_document_cannot_drive_the_terminal():
    table = table_of([["a"]])
    table.cell(0, 0).paragraphs[0].runs[0].font.name = "\x9b31mRed"
    assert "\\x9b31mRed" in command("format", save(table), "--check").stderr


def test_help_loads_neither_the_solver_nor_any_font():
    arguments = [sys.executable, "-X", "importtime", "-m", "docx_grid", "--help"]
    done = subprocess.run(arguments, capture_output=True, text=True, check=True)
    assert "format" in done.stdout
    assert not any(name in done.stderr for name in ("ortools", "harfbuzz", "docx_grid.content"))
