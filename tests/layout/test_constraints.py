from itertools import pairwise

import pytest

from tests.making import boxes, command, explained, tree

TABLE = boxes([["Item", "Unit price", "Note"], ["a", "1.5", "b"]])


def written(*constraints, attributes="", extra=""):
    escaped = (text.replace("<", "&lt;") for text in constraints)
    content = "".join(f"<constraint>{text}</constraint>" for text in escaped) + extra + TABLE
    return tree(content, f'rows="2" columns="3" {attributes}')


def sizes(path, axis="columns"):
    return [end - start for start, end in pairwise(explained(path)[0][axis])]


@pytest.mark.parametrize(
    ("constraint", "width"),
    [
        ("C2 - C1 = 2in", 144),
        ("C2 - C1 = 2.54cm + 10 mm * 2.54", 144),
        ("2 * (C2 - C1) = page / 2", 117),
        ("C2 - C1 = 25%", 117),
        ("C2 - C1 = 10em", 110),
        ("100 <= C2 - C1 <= 10pc", 100),
        ('width("unit price") >= 90', 90),
        ("width(1) ≥ 90", 90),
        ('right("Unit price") − left("Unit price") = 99', 99),
    ],
)
def test_the_forms_of_a_constraint(constraint, width):
    assert sizes(written(constraint))[1] == pytest.approx(width)


def test_a_chain_makes_all_its_terms_equal():
    assert sizes(written("C1 - C0 = C2 - C1 = Cn - C2", "Cn = 300")) == pytest.approx([100] * 3)


def test_naming_both_axes_gives_square_modules():
    path = written("R1 - R0 = R2 - R1 = C1 - C0 = C2 - C1")
    assert sizes(path, "rows") == pytest.approx(sizes(path)[:2])


def test_an_alignment_line_can_be_placed():
    path = written("V1 - C1 = 80", extra='<column at="1" align="decimal"/>')
    assert 80 < sizes(path)[1] < 100


@pytest.mark.parametrize(
    ("constraint", "message", "offset"),
    [
        ("C1 - C0 = ", "expected a number", 9),
        ("C1 * C2 = 4", "not linear", 3),
        ("C1 = 4 / (C2 - C1)", "not linear", 7),
        ("C1 = 2,5cm", "Decimals take a point", 6),
        ("widht(1) = 3", "Did you mean 'width'", 0),
        ("C1 = C7", "there is no C7", 5),
        ('C1 = width("Unit prize")', "Did you mean 'Unit price'", 5),
    ],
)
def test_a_mistake_is_shown_with_a_caret(constraint, message, offset):
    error = command("explain", written(constraint), code=1).stderr
    assert message in error
    assert error.endswith(f"\n  {constraint.strip()}\n  {' ' * offset}^\n")


def test_a_conflict_names_a_minimal_set():
    path = written("C1 >= 100", "C3 - C2 = 50", "C2 - C1 = 2 * C1", "C2 <= 250")
    listed = command("explain", path, code=1).stderr.splitlines()[1:-1]
    assert sorted(listed) == ["  C1 >= 100", "  C2 - C1 = 2 * C1", "  C2 <= 250"]


def test_a_conflict_with_the_page_or_the_content_says_so():
    assert "fits its container" in command("explain", written("C1 = 9in"), code=1).stderr
    assert "for its content" in command("explain", written("R1 = 2pt"), code=1).stderr


def test_explain_says_which_constraints_bind():
    reasons = explained(written("C1 >= 100", "C2 <= 400"))[0]["constraints"]
    assert [(each["text"], each["binds"]) for each in reasons[:2]] == [
        ("C1 >= 100", True),
        ("C2 <= 400", False),
    ]
