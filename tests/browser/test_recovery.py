"""The recovery copy follows the work, and a second run offers to go on from the first."""

import os
import time
from pathlib import Path

import docx
import pytest
from playwright.sync_api import expect

from tests.browser.calling import Page
from tests.browser.driving import editing
from tests.browser.test_server import call, write
from tests.making import FIGURES, save, table_of, texts

COPY = Path("out.recovered.docx")


def head_in(path):
    return texts(docx.Document(path).tables[0])[0] if Path(path).exists() else None


def wait_until(is_done):
    deadline = time.monotonic() + 60
    while not is_done():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_the_copy_needs_no_signal_and_goes_when_the_work_is_saved():
    with editing(save(table_of(FIGURES)), "-o", "out.docx") as running:
        write(running, "Part")
        wait_until(lambda: head_in(COPY) == ["Part", "Mass", "Price"])
        call(running, "save")
        wait_until(lambda: not COPY.exists())
        assert call(running, "typing", at=[0, 1], blocks=[{"runs": [{"text": "W"}]}])["isUnsaved"]
        wait_until(COPY.exists)
        running.process.kill()  # as Windows does when its console is closed
    assert head_in(COPY) == ["Part", "W", "Price"]
    assert head_in("out.docx") == ["Part", "Mass", "Price"]


def test_text_without_enter_is_recovered_and_the_next_run_goes_on_from_it(edit):
    tab = edit(source := save(table_of(FIGURES)))
    tab.type("never", "Escape")
    assert tab.text_of("#saved") == "No unsaved changes"
    tab.type("Part", "Tab")
    tab.save()
    tab.type("Weight")
    assert tab.text_of("#saved") == "Unsaved changes"
    assert f"It is in {COPY}" in tab.running.interrupt()
    tab.page.close()
    assert head_in(COPY) == ["Part", "Weight", "Price"]

    tab = edit(source)
    expect(tab.page.get_by_role("button", name="Go on from out.docx")).to_be_visible()
    tab.button(f"Go on from {COPY}")
    expect(tab.cell("Weight")).to_be_visible(timeout=60_000)
    assert tab.text_of("#saved") == "Unsaved changes"
    tab.save()
    assert head_in("out.docx") == ["Part", "Weight", "Price"]


@pytest.mark.parametrize(("name", "first"), [("out.docx", "Part"), (None, "Item")])
def test_a_second_run_overwrites_the_first_only_when_told_to(name, first):
    page = Page(source := save(table_of(FIGURES)))
    page.type([0, 0], "Part")
    page.save()
    COPY.write_text("from before that save")
    os.utime(COPY, (0, 0))

    page = Page(source)
    assert [each["name"] for each in page.earlier()["result"]] == ["out.docx"]
    assert "may have earlier work" in page.refusal("save")
    assert "no longer on offer" in page.refusal("go_on", name=COPY.name)
    page.go_on(name=name)
    assert page.earlier()["result"] == []
    page.type([0, 1], "Weight")
    assert texts(page.saved()[0])[0] == [first, "Weight", "Price"]
    assert head_in(source) == FIGURES[0]


def test_going_on_keeps_the_styles_that_were_saved():
    page = Page(source := save(table_of(FIGURES)), "booktabs")
    page.style(name="grid")
    before = page.saved()[0]._tbl.xml
    page = Page(source, "booktabs")
    assert not page.go_on(name="out.docx")["isUnsaved"]
    assert page.saved()[0]._tbl.xml == before
