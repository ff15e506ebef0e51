"""A command that is told to end, or lacks memory or a home folder, says so and leaves no litter."""

import errno
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import zlib
from pathlib import Path

import pytest
from lxml import etree

from docx_grid.word.package.zip import ZipPackage
from tests.making import FIGURES, ROOT, WORDY, boxes, command, save, table_of, tree

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and permissions")
needs_fork = pytest.mark.skipif(
    multiprocessing.get_all_start_methods()[0] != "fork", reason="workers must inherit a patch"
)
ENVIRONMENT = {"PYTHONPATH": str(ROOT), "PATH": os.environ["PATH"]}
STUCK_IN_A_WRITE = """
import multiprocessing, os, signal, time
from docx_grid.cli import main
from docx_grid.word.package.zip import ZipPackage

def stuck(archive, stream):
    os.write(1, b"writing\\n")
    while True:
        time.sleep(0.1)

ZipPackage.save = stuck
signal.signal(signal.SIGHUP, signal.SIG_DFL)  # even if the tests run under nohup
multiprocessing.set_start_method("fork")
main()
"""


def documents(names="abcd"):
    return [save(table_of(WORDY), f"{name}.docx") for name in names]


@posix_only
@pytest.mark.parametrize(
    ("name", "jobs", "send", "code"),
    [
        ("SIGTERM", 1, "kill", 143),
        ("SIGTERM", 2, "kill", 143),
        ("SIGTERM", 2, "killpg", 143),
        ("SIGHUP", 2, "kill", 129),
        ("SIGKILL", 2, "kill", -9),
    ],
)
def test_a_signal_ends_the_workers_and_leaves_no_temporary_file(name, jobs, send, code):
    arguments = ["format", *documents("abcdefgh"), "-o", "out", "--jobs", str(jobs)]
    with subprocess.Popen(
        [sys.executable, "-c", STUCK_IN_A_WRITE, *arguments],
        env=ENVIRONMENT,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            assert [process.stdout.readline() for _ in range(jobs)] == ["writing\n"] * jobs
            assert len(list(Path("out").iterdir())) == jobs
            getattr(os, send)(process.pid, getattr(signal, name))
            _, said = process.communicate(timeout=60)  # until no worker holds the pipes open
        except BaseException:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert (process.returncode, list(Path("out").iterdir())) == (code, [])
    assert said == "docx-grid: terminated. No file was left half written.\n" * (code > 0)


def test_a_command_gives_the_signals_back():
    before = signal.getsignal(signal.SIGTERM)
    command("styles")
    assert signal.getsignal(signal.SIGTERM) == before


@needs_fork
def test_a_worker_that_the_kernel_kills_ran_out_of_memory(monkeypatch):
    def die_on_b(archive, stream, save=ZipPackage.save):
        save(archive, stream)
        if Path(stream.name).name.startswith(".b."):
            os.kill(os.getpid(), signal.SIGKILL)

    names = documents()
    monkeypatch.setattr(ZipPackage, "save", die_on_b)
    said = command("format", *names, "-o", "out", "--jobs", 2, code=1).stderr
    assert [line[:6] for line in said.splitlines() if "out of memory" in line] == ["b.docx"]
    assert sorted(path.name for path in Path("out").iterdir()) == ["a.docx", "c.docx", "d.docx"]


def test_a_batch_with_no_memory_for_a_thread_says_so(monkeypatch):
    names = documents()
    monkeypatch.setattr(
        "threading.Thread.start", failing_with(RuntimeError("can't start new thread"))
    )
    assert "out of memory" in command("format", *names, "-o", "out", "--jobs", 2, code=1).stderr


def no_memory_to_parse():
    return etree.XMLSyntaxError("unknown error", etree.ErrorTypes.ERR_NO_MEMORY, 1, 1)


def failing_with(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    "error",
    [
        MemoryError(),
        no_memory_to_parse(),
        OSError(errno.ENOMEM, "Cannot allocate memory"),
        zlib.error("Error -4 while compressing data"),
        ImportError("libortools.so: failed to map segment from shared object"),
    ],
    ids=lambda error: type(error).__name__,
)
@pytest.mark.parametrize(
    "arguments", ["format a.docx", "table a.csv", "build tree.xml"], ids=lambda a: a.split()[0]
)
def test_a_lack_of_memory_is_reported_as_that(monkeypatch, arguments, error):
    documents("a")
    tree(boxes(FIGURES), 'rows="3" columns="3"')
    Path("a.csv").write_text("a,b\n1,2\n", encoding="utf-8")
    before = set(Path().iterdir())
    monkeypatch.setattr(ZipPackage, "save", failing_with(error))
    assert "out of memory" in command(*arguments.split(), "-o", "out.docx", code=1).stderr
    assert set(Path().iterdir()) == before


@pytest.mark.parametrize(
    "arguments",
    [
        "explain a.docx",
        "explain tree.xml",
        "extract a.docx -o out.xml",
        "preview a.docx -o out.svg",
        "apply a.docx tree.xml -o out.docx",
        "build tree.xml -o out.docx",
    ],
)
def test_a_parser_without_memory_does_not_blame_the_file(monkeypatch, arguments):
    documents("a")
    tree(boxes(FIGURES), 'rows="3" columns="3"')
    for name in ("fromstring", "parse"):
        monkeypatch.setattr(etree, name, failing_with(no_memory_to_parse()))
    assert "out of memory" in command(*arguments.split(), code=1).stderr


def test_a_file_that_speaks_of_memory_is_only_malformed():
    Path("bad.xml").write_text("<document><bad_alloc></document>", encoding="utf-8")
    assert "out of memory" not in command("build", "bad.xml", "-o", "out.docx", code=1).stderr


NO_ACCOUNT = "import pwd; pwd.getpwuid = {}.__getitem__; "


def run_without_privileges(prelude, environment, *arguments, folder=None):
    """Root reads any folder, unless it gives up the right to."""
    dropping = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] * (os.geteuid() == 0)
    if dropping and (not shutil.which("setpriv") or subprocess.call([*dropping, "true"])):
        pytest.skip("needs setpriv, or a user other than root")
    program = [sys.executable, "-c", prelude + "from docx_grid.cli import main; main()"]
    return subprocess.run(
        [*dropping, *program, *arguments],
        env=ENVIRONMENT | environment,
        cwd=folder,
        capture_output=True,
        text=True,
        check=False,
    )


@posix_only
@pytest.mark.parametrize("case", ["unreadable", "working in it", "none"])
def test_no_home_folder_is_needed(case):
    home, (source,) = Path("home").resolve(), documents("a")
    (home / "work").mkdir(parents=True)
    prelude = {
        "unreadable": f"import os; os.chmod({str(home)!r}, 0); ",
        "working in it": "import os; os.chmod('..', 0); ",
        "none": NO_ACCOUNT,
    }[case]
    arguments = [source.resolve(), "-o", Path("out.docx").resolve(), "--style", "booktabs"]
    try:
        result = run_without_privileges(
            prelude,
            {} if case == "none" else {"HOME": str(home)},
            *["format", *arguments],
            folder=home / "work" if case == "working in it" else None,
        )
    finally:
        home.chmod(0o700)
    assert (result.returncode, "1 of 1 table changed" in result.stderr) == (0, True), result.stderr
