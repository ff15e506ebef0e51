"""A close call is reported, with the options that settle it."""

import json
import pickle
import re
from pathlib import Path

import pytest

import docx_grid
from docx_grid.structure import detect
from docx_grid.structure.doubts import Doubt, unsettled
from tests.making import add, command, new_document, save

COSTS = [["Item", "Spring", "Autumn"], ["Clay", "4", "5"], ["Glaze", "7", "3"], ["Rest", "2", "9"]]
WIDE = [["Kiln", *(f"Temperature{n}" for n in range(24))]]
WIDE += [[name, *["1,234,567.89"] * 24] for name in ("Gas", "Wood", "Rest")]


@pytest.fixture(autouse=True)
def in_doubt(monkeypatch):
    """Every table is read with this one doubt about its rows, whatever the finders weigh."""
    raised = [Doubt(range(3, 4), "body", "total", "it closes the table")]
    monkeypatch.setattr(detect, "unsettled", lambda _, *rest: unsettled(raised, *rest))
    return raised


def costs(caption="Table 1. Costs of firing", rows=COSTS):
    document = new_document()
    document.add_paragraph(caption)
    add(document, rows)
    return document


def doubts(report):
    return [warning for warning in report.warnings if warning.kind == "doubt"]


def explanation(path, *options):
    return json.loads(command("explain", path, "--json", *options).stdout)["tables"][0]


def test_a_doubt_names_the_table_the_row_and_both_options():
    report = docx_grid.format_document(costs(), "booktabs")
    (doubt,) = pickle.loads(pickle.dumps(doubts(report)))
    assert doubt == (
        'table 1: in "Table 1. Costs of firing", row 4 ("Rest 2 9") was taken for an ordinary row, '
        "but may be a total: it closes the table. Confirm it with --tables 1 --role 4=body, "
        "or change it with --tables 1 --role 4=total."
    )
    assert (doubt.table, doubt.rows) == (1, range(3, 4))
    assert report.tables[0].name == "Table 1. Costs of firing"


def test_a_run_without_a_style_has_no_doubts_and_names_a_table_by_its_first_heading():
    report = docx_grid.format_document(costs("Some text."), width="full")
    assert not doubts(report)
    assert report.tables[0].name == "Item"


@pytest.mark.parametrize("reading", ["body", "total"])
def test_either_option_settles_it_for_later_runs(reading):
    (doubt,) = explanation(path := save(costs()))["doubts"]
    assert (doubt["rows"], doubt["chosen"], doubt["other"]) == ([3], "body", "total")
    command("format", path, "-o", "out.docx", *doubt["options"][reading].split())
    table = explanation("out.docx", "--style", "apa")
    assert (table["kind"], table["doubts"], table["warnings"]) == ("data", [], [])
    assert table["structure"]["rows"][3]["role"] == reading
    assert explanation("out.docx", "--tables", "1", "--role", "4=auto")["doubts"] == [doubt]


def test_a_doubt_comes_back_and_does_not_fail_a_check():
    first = command("format", save(costs()), "-o", "out.docx", "--style", "booktabs")
    second = command("format", "out.docx", "--check", "--style", "booktabs")
    assert re.findall("warning: .*", first.stderr) == re.findall("warning: .*", second.stderr) != []


def test_a_table_in_parts_reports_a_doubt_once():
    document = costs(rows=WIDE)
    runs = [docx_grid.format_document(document, "booktabs", too_wide="split") for _ in range(2)]
    assert len(document.tables) > 1
    assert doubts(runs[0]) == doubts(runs[1])
    assert ["Costs of firing" in doubt for doubt in doubts(runs[0])] == [True]
    assert not doubts(docx_grid.format_table(document.tables[0], roles={4: "total"}))
    assert explanation(save(document))["structure"]["rows"][3]["role"] == "total"


def test_a_stated_head_ends_a_doubt_about_the_head(in_doubt):
    in_doubt[:] = [Doubt(range(1, 3), "body", "head", "they are bold")]
    (doubt,) = doubts(docx_grid.format_document(costs(), "booktabs"))
    assert 'rows 2-3 ("Clay 4 5") were taken for ordinary rows' in doubt
    assert not doubts(docx_grid.format_document(costs(), "booktabs", head_rows=1))


def test_a_role_moves_a_stated_head():
    docx_grid.format_table((document := costs()).tables[0], head_rows=1)
    docx_grid.format_table(document.tables[0], roles={2: "head"})
    assert explanation(save(document), "--set", "doubts=no")["doubts"] == []
    rows = explanation("in.docx")["structure"]["rows"]
    assert [row["role"] for row in rows] == ["head", "head", "body", "body"]


def test_a_table_made_from_data_has_none_on_any_run():
    docx_grid.add_table(document := new_document(), COSTS)
    assert not doubts(docx_grid.format_document(document, "apa"))
    Path("costs.csv").write_text("\n".join(map(",".join, COSTS)))
    for name in ("out.docx", "out.xml"):
        assert "warning" not in command("table", "costs.csv", "-o", name).stderr
        assert explanation(name)["doubts"] == []


def test_a_caption_reaches_the_terminal_as_plain_text():
    result = command("explain", save(costs("Table 1. \x9b31m\u202eRed\nline")))
    assert r'"Table 1. \x9b31m\u202eRed' in result.stderr
    assert result.stderr.count("\n") == 1


def test_roles_can_be_settings():
    Path("docx-grid.toml").write_text('tables = 1\nrole = { "2-3" = "group" }')
    rows = explanation(save(costs()))["structure"]["rows"]
    assert [row["role"] for row in rows[1:3]] == ["group", "group"]


@pytest.mark.parametrize(
    ("options", "code", "message"),
    [
        ("--role 2=total", 2, "--role needs --tables"),
        ("--tables 1 --role total", 2, "as ROWS=ROLE"),
        ("--tables 1 --role 0=total", 2, "numbers from 1"),
        ("--tables 1 --role 2=totl", 2, "Did you mean 'total'?"),
        ("--tables 1 --role 9=total", 0, "there is no row 9 to give a role: it has 4"),
    ],
)
def test_a_wrong_role_is_explained(options, code, message):
    result = command("format", save(costs()), "--check", *options.split(), code=code)
    assert message in result.stderr
