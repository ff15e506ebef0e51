"""Our parsers read valid input rightly, and whatever they are given raise only our own errors."""

import copy
from collections import Counter
from contextlib import contextmanager, suppress
from functools import partial
from itertools import accumulate
from pathlib import Path
from xml.sax.saxutils import escape

import docx
import pytest
from click.testing import CliRunner
from docx.oxml.ns import qn
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import docx_grid
from docx_grid import DocxGridError
from docx_grid.cli import main
from tests.making import (
    FIGURES,
    FIXTURES,
    ROOT,
    SAMPLE,
    as_is,
    boxes,
    cell,
    command,
    element,
    explained,
    raw_table,
    row,
    tbl,
    tree,
)
from tests.measuring import BORDER, LINE, TEXT, between, drawing_as_is, fixed, heights, near, pieces

ODD = st.sampled_from(
    ["", " ", "0", "-1", "1", "2", "63", "1e9", "nan", "9" * 20, "1.5", "50%", "2in", "1,1",
     "0.001", "٣", "²", "auto", "nil", "true", "restart", "exact", "Table", "decimal", "#12"]
)  # fmt: skip
TOKENS = st.sampled_from(
    ["C0", "C1", "C3", "Cn", "R1", "Rm", "V1", "H0", "width", "height", '"Mass"', "page", "em", "%",
     "0", "2", "0.0001", "999999", "in", "(", ")", ",", "+", "-", "*", "/", "=", "<=", "²", "'"]
)  # fmt: skip
TERMS = st.sampled_from(
    ["C1", "C2 - C1", "Cn", "R1", "Rm - R1", "V1", "H1", "0", "30", "900", "2 * C2"]
)
WELL_FORMED = st.tuples(TERMS, st.sampled_from(["=", "<=", ">="]), TERMS).map(" ".join)


def documented(holder):
    """The attributes that the docs give to an entry, a row, a column or a table."""
    page = (ROOT / "docs" / "styles.md").read_text(encoding="utf-8")
    rows = page.split(f"| Of {holder}")[1].split("\n\n")[0].splitlines()[2:]
    return [name for each in rows for name in each.split("|")[1].split("`")[1::2]]


ENTRY = documented("a cell")
ROW, COLUMN, TABLE = (ENTRY + documented(each) for each in ("a row", "a column", "a table"))


@pytest.fixture
def may_refuse():
    """Lets a block raise our own errors, and fails a test in which nearly all blocks did."""
    outcomes = Counter()

    @contextmanager
    def attempt():
        outcomes["tried"] += 1
        with suppress(DocxGridError):
            yield
            outcomes["accepted"] += 1

    yield attempt
    assert outcomes["accepted"] > outcomes["tried"] / 20, f"too much is refused: {outcomes}"


def figures():
    size = 'rows="3" columns="3" valign="baseline"'
    return etree.fromstring(f'<node ArtworkClass="Table" {size}>{boxes(FIGURES)}</node>')


@given(
    st.lists(
        st.lists(TOKENS, max_size=9).map(" ".join) | WELL_FORMED | st.text(max_size=9),
        min_size=1,
        max_size=3,
    )
)
def test_constraints(may_refuse, constraints):
    with may_refuse():
        report = docx_grid.format_table(figures(), "plain", constraints=constraints)
        assert report.height_after > 0


@given(ODD | st.text(max_size=8) | st.floats() | st.integers())
def test_lengths_and_other_values(may_refuse, value):
    grid = docx_grid.edit(figures())
    for names, setter in (
        (ROW, partial(grid.set_row_attributes, 0, 1)),
        (COLUMN, partial(grid.set_column_attributes, 0, 1)),
        (TABLE, grid.set_table_attributes),
    ):
        for name in names:
            with may_refuse():
                setter(**{name: value})
                assert grid.undo()
            assert not grid.undo()  # a value that is refused leaves no step behind


SHEETS = sorted(ROOT.glob("styles/*.toml"))
SHEET_LINES = [line for path in SHEETS for line in path.read_text(encoding="utf-8").splitlines()]


@given(st.sampled_from(SHEETS), st.data())
def test_style_sheets(may_refuse, path, data):
    lines = path.read_text(encoding="utf-8").splitlines()
    number = data.draw(st.integers(0, len(lines) - 1))
    key = data.draw(
        st.sampled_from([lines[number].split("=")[0], "row", "rules", "constraints", *TABLE])
    )
    value = data.draw(
        ODD | ODD.map('"{}"'.format) | st.sampled_from(["[1]", "{a=1}", "[{}]", "1979-05-27"])
    )
    # Few of those make a valid sheet, so the line may also be another sheet's for the same key.
    alike = [line for line in SHEET_LINES if line.split("=")[0] == lines[number].split("=")[0]]
    lines[number] = data.draw(st.just(f"{key} = {value}") | st.sampled_from(alike))
    Path("fuzzed.toml").write_text("\n".join(lines), encoding="utf-8")
    with may_refuse():
        assert docx_grid.format_table(figures(), "fuzzed.toml").height_after > 0


def mutate(root, data, names, extras):
    for _ in range(data.draw(st.integers(1, 5))):
        everything = [each for each in root.iter("{*}*") if each is not root]
        if not everything:
            return
        one, other = (everything[data.draw(st.integers(0, len(everything) - 1))] for _ in "ab")
        action = data.draw(st.sampled_from(["remove", "copy", "set", "set", "add"]))
        if action == "remove":
            one.getparent().remove(one)
        elif action == "copy":
            other.addnext(copy.deepcopy(one))
        elif action == "set":
            one.set(data.draw(st.sampled_from([*one.attrib, *names])), data.draw(ODD))
        else:
            data.draw(extras)(root, data)


@given(st.sampled_from(["results.xml", "worked-example.xml"]), st.data())
def test_the_xml_tree(may_refuse, name, data):
    def set_anywhere(root, data):
        root.set(data.draw(st.sampled_from(list(TABLE))), data.draw(ODD))

    root = etree.parse(FIXTURES / name).getroot()
    mutate(root.find("node[@rows]"), data, ["ArtworkClass", "align", "size"], st.just(set_anywhere))
    Path("fuzzed.xml").write_bytes(etree.tostring(root))
    built = CliRunner().invoke(
        main, ["build", "fuzzed.xml", "-o", "out.docx"], catch_exceptions=False
    )
    assert built.exit_code in (0, 1)
    assert "a fault in docx-grid" not in built.output
    assert built.exit_code or docx.Document("out.docx").tables
    with may_refuse():
        assert docx_grid.format_document(root).tables


PROPERTIES = {
    "tcPr": ["gridSpan", "vMerge", "hMerge", "textDirection", "noWrap", "shd", "vAlign"],
    "tblPr": ["tblInd", "tblCellSpacing", "jc", "bidiVisual", "tblpPr", "tblLook"],
    "trPr": ["gridBefore", "gridAfter", "trHeight", "tblHeader"],
    "pPr": ["ind", "spacing", "numPr", "jc"],
    "rPr": ["sz", "w", "spacing", "position", "vanish"],
}


def add_a_property(table, data):
    parent = data.draw(st.sampled_from(list(PROPERTIES)))
    name, value = data.draw(st.sampled_from(PROPERTIES[parent])), data.draw(ODD)
    given = " ".join(f'w:{key}="{value}"' for key in ("val", "w", "left", "line", "hanging"))
    if holders := list(table.iter(qn("w:" + parent[:-2]))):
        holder = holders[data.draw(st.integers(0, len(holders) - 1))]
        if holder.find(qn("w:" + parent)) is None:
            holder.insert(0, element(f"<w:{parent}/>"))
        holder.find(qn("w:" + parent)).append(element(f"<w:{name} {given}/>"))


@given(st.sampled_from([None, "booktabs"]), st.data())
def test_the_table_reader(may_refuse, style, data):
    table = docx.Document(str(SAMPLE)).tables[1]
    mutate(table._tbl, data, [qn("w:val")], st.just(add_a_property))
    add_a_property(table._tbl, data)
    words = Counter(t.text for t in table._tbl.iter(qn("w:t")))
    with may_refuse():
        docx_grid.format_table(table, style)
    with suppress(DocxGridError), docx_grid.edit(table) as grid:
        grid.insert_column(1)
        grid.svg()
    assert Counter(t.text for t in table._tbl.iter(qn("w:t"))) >= words


# Valid input. Each strategy gives what is written together with what it means.

POINTS_PER = {"": 1, "pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}


def lengths(least, most, units=POINTS_PER):
    def spelled(points, unit):
        amount = round(points / units[unit], 3)
        return f"{amount:g}{unit}", amount * units[unit]

    return st.builds(spelled, st.integers(least, most), st.sampled_from(list(units)))


def combined(parts):
    """Each stays between 0 and 120 pt, and only needed brackets are written."""
    factors = st.integers(2, 5)
    return st.one_of(
        st.builds(lambda a, b: (f"({a[0]} + {b[0]}) / 2", (a[1] + b[1]) / 2), parts, parts),
        st.builds(lambda a, n: (f"120 - ({a[0]}) / {n}", 120 - a[1] / n), parts, factors),
        st.builds(lambda a, n: (f"({a[0]}) * {n} / 5", a[1] * n / 5), parts, factors),
        st.builds(lambda a, n: (f"130 - 10 - 0.{n}*({a[0]})", 120 - a[1] * n / 10), parts, factors),
        st.builds(lambda a, n: (f"-({a[0]})/{n} + 60", 60 - a[1] / n), parts, factors),
    )


AMOUNTS = st.recursive(
    lengths(1, 120, POINTS_PER | {"em": 11, "%": TEXT / 100}) | st.just(("page / 4", TEXT / 4)),
    combined,
    max_leaves=4,
)
SECOND_COLUMN = st.sampled_from(
    ["C2 - C1", "-C1+C2", 'width("Mass")', "width(1)", "width(1, 2)", 'right("Mass") - left(1)',
     "(Cn - C1) - (C3 - C2)", 'left("Price") - right("Item")']
)  # fmt: skip
FORMS = st.sampled_from(
    ["{column} = {amount}", "{amount} = {column}", "{column} >= {amount}", "{amount} < {column}",
     "{amount} <= {column} <= 300", "2 * ({column}) = ({amount}) * 2"]
)  # fmt: skip


@given(FORMS, SECOND_COLUMN, AMOUNTS)
def test_a_valid_constraint_gives_the_width_that_it_states(form, column, amount):
    # 80 pt is more than the column needs, so a least width is met exactly.
    text = form.format(column=column, amount=f"80 + {amount[0]}")
    path = tree(f"<constraint>{escape(text)}</constraint>{boxes(FIGURES)}", 'rows="3" columns="3"')
    assert between(explained(path)[0]["columns"])[1] == near(80 + amount[1], 0.06)


def forms_of(color):
    digits = bytes(color).hex()
    return st.tuples(st.sampled_from([f"#{digits}", f"#{digits.upper()}"]), st.just(f"#{digits}"))


COLORS = st.tuples(*[st.integers(0, 254)] * 3).flatmap(forms_of) | st.sampled_from(
    [("#1af", "#11aaff"), ("teal", "#008080"), ("hsb(120, 100%, 100%)", "#00ff00"),
     ("hsb(240, 60%, 100%)", "#6666ff")]
)  # fmt: skip


@given(
    st.lists(lengths(1, 12), min_size=1, max_size=4), st.integers(12, 28), lengths(150, 250), COLORS
)
def test_a_valid_sheet_gives_the_table_that_it_describes(bearoffs, half_points, width, color):
    sheet = f"""
        extends = "plain"
        [table]
        size = {half_points / 2}
        bearoff = "{" ".join(text for text, _ in bearoffs)}"
        [[column]]
        index = 0
        width = "{width[0]}"
        background = "{color[0]}"
    """
    Path("valid.toml").write_text(sheet, encoding="utf-8")
    table = fixed([["Part", "Maker"], ["Bolt", "Acme"]], 100, 100)
    assert not docx_grid.format_table(table, "valid.toml", kind="data").warnings
    sides = {1: (0, 0, 0), 2: (0, 0, 1), 3: (0, 2, 1), 4: (0, 2, 3)}[len(bearoffs)]  # as in CSS
    top, bottom, left = (bearoffs[side][1] for side in sides)
    assert heights(table) == near([top + LINE * half_points / 20 + bottom] * 2, 0.1)
    svg = drawing_as_is(table)
    assert pieces(svg)[0].left == near(left, 0.06)
    assert [(each.get("fill"), float(each.get("width"))) for each in svg.iter("{*}rect")] == [
        (color[1], near(width[1], 0.06))
    ] * 2


@st.composite
def tilings(draw):
    """A grid's size, and the corners of entries that cover it. The first row has no spans."""
    rows, columns = draw(st.integers(2, 4)), draw(st.integers(1, 4))
    free, areas = {(r, c) for r in range(rows) for c in range(columns)}, []
    while free:
        top, left = min(free)
        bottom, right = (n + (draw(st.integers(1, 2)) if top else 1) for n in (top, left))
        modules = {(r, c) for r in range(top, bottom) for c in range(left, right)}
        if not modules <= free:
            bottom, right, modules = top + 1, left + 1, {(top, left)}
        free -= modules
        areas.append(((top, left), (bottom, right)))
    return rows, columns, areas


WORDS = st.text("abé水<&>\"'1", min_size=1, max_size=5)
MARKED = st.lists(st.tuples(st.sampled_from(["", "b", "i", "u"]), WORDS), min_size=1, max_size=2)


@given(tilings(), st.data())
def test_a_valid_tree_builds_the_entries_and_emphasis_that_it_describes(tiling, data):
    rows, columns, areas = tiling
    contents, written = {area: data.draw(MARKED) for area in areas}, []
    for ((top, left), (bottom, right)), marked in contents.items():
        text = "".join(f"<{m}>{escape(t)}</{m}>" if m else escape(t) for m, t in marked)
        written.append(f'<box from="{top},{left}" to="{bottom},{right}"><node>{text}</node></box>')
    shuffled = "\n".join(data.draw(st.permutations(written)))
    command("build", tree(shuffled, f'rows="{rows}" columns="{columns}"'), "-o", "out.docx")
    table = docx.Document("out.docx").tables[0]
    assert list(docx_grid.edit(table).entries()) == areas
    for (start, _), marked in contents.items():
        found = [
            ("b" * bool(each.bold) + "i" * bool(each.italic) + "u" * bool(each.underline), letter)
            for each in table.cell(*start).paragraphs[0].runs
            for letter in each.text
        ]
        assert found == [(mark, letter) for mark, text in marked for letter in text]


def structures(parts):
    forms = [
        (r"\frac{{{}}}{{{}}}", "f(num({})den({}))"),
        ("x_{{{}}}^{{{}}}", "sSubSup(e(x)sub({})sup({}))"),
        ("x^{{{1}}} _{{{0}}}", "sSubSup(e(x)sub({})sup({}))"),
        ("y^{{{}}}{}", "sSup(e(y)sup({})){}"),
        ("z_{{{}}} {}", "sSub(e(z)sub({})){}"),
        (r"\sqrt{{{}}}{}", "rad(deg()e({})){}"),
        ("{} - {}", "{}−{}"),
    ]
    return st.builds(
        lambda form, a, b: (form[0].format(a[0], b[0]), form[1].format(a[1], b[1])),
        st.sampled_from(forms),
        parts,
        parts,
    )


SIGNS = [("a", "a"), ("12", "12"), (r"\alpha ", "α"), (r"\Omega ", "Ω"), (r"\lambda ", "λ"),
         (r"\times ", "×"), (r"\le ", "≤"), (r"\%", "%"), (r"\bar{x}", "x\u0304")]  # fmt: skip


def outline(math):
    """Office Math, without its runs and properties."""
    name = etree.QName(math).localname
    inside = (math.text or "") if name == "t" else "".join(map(outline, math))
    if name.endswith("Pr"):
        return ""
    return inside if name in ("oMath", "r", "t") else f"{name}({inside})"


@given(st.recursive(st.sampled_from(SIGNS), structures, max_leaves=6))
def test_a_valid_formula_builds_the_equation_that_it_describes(formula):
    box = f'<box at="0,0"><node ArtworkClass="Math">{formula[0]}</node></box>'
    command("build", tree(box, 'rows="1" columns="1"'), "-o", "out.docx")
    (math,) = docx.Document("out.docx").element.xpath("//m:oMath")
    assert outline(math) == formula[1]


@given(tilings(), st.lists(st.integers(1200, 2200), min_size=4, max_size=4))
def test_a_valid_word_table_is_read_with_its_merges_and_widths(tiling, grid):
    rows, columns, areas = tiling
    cells = [[] for _ in range(rows)]
    for (top, left), (bottom, right) in sorted(areas, key=lambda area: area[0][1]):
        span = f'<w:gridSpan w:val="{right - left}"/>'
        starts = '<w:vMerge w:val="restart"/>' * (bottom - top > 1)
        cells[top].append(cell(f"{top},{left}", span + starts))
        for below in range(top + 1, bottom):
            cells[below].append(cell("", span + "<w:vMerge/>"))
    table = raw_table(tbl(*(row(*each) for each in cells), grid=grid[:columns]))
    assert docx_grid.edit(table).entries() == {area: "{},{}".format(*area[0]) for area in areas}
    (measured,) = as_is(table)
    assert measured["columns"] == near([n / 20 for n in accumulate(grid[:columns], initial=0)])
    assert measured["rows"][1] == near(BORDER + LINE)
