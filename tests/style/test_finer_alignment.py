"""Centred labels, nils, stacked figures, and formatting that could outrank a style's."""

import pytest

import docx_grid
from tests.making import cell, explained, find, run, save
from tests.measuring import CHARACTER, drawn, heights, near, paragraph
from tests.sketching import sketched, small_document
from tests.style.journal import paper_table, ruled_lines

HEAD = ["Item", "A", "B"]


def styled(rows, style="plain", **attributes):
    table = paper_table(rows, len(rows[0]), small_document())
    docx_grid.format_table(table, style, kind="data", **attributes)
    return table


def centred(text, columns=1):
    return cell(paragraph(text, '<w:jc w:val="center"/>'), f'<w:gridSpan w:val="{columns}"/>')


def is_centred(table, text):
    return find(table, f".//w:p[w:r/w:t='{text}']/w:pPr/w:jc/@w:val") == ["center"]


@pytest.mark.parametrize(
    ("rows", "stays"),
    [
        ([[centred("ab"), "1.5", "2.5"], [centred("cdefg"), "3.5", "7.1"]], False),
        ([[centred("ab"), "1.5", "2.5"], [centred("cd"), "3.5", "7.1"]], True),
        ([[centred("ab"), "1.5", "2.5"], [centred("cde"), "3.5", "7.1"]], True),
        ([[centred("ab"), "p", "q"], [centred("cdefg"), "r", "s"]], True),
        ([["p", "1.5", centred("ab")], ["q", "3.5", centred("cdefg")]], True),
        ([["c", "1.5", "2.5"], ["defg", "3.5", "7.1"], [centred("ab", 3)]], False),  # a note
    ],
)
def test_centred_labels_of_unlike_lengths_before_figures_are_set_flush_left(rows, stays):
    assert is_centred(styled([HEAD, *rows]), "ab") is stays


def test_centred_names_that_differ_by_one_letter_are_set_flush_left():
    rows = [[centred("const"), "1.5", "2.5"], [centred("sigma2"), "3.5", "7.1"]]
    assert not is_centred(styled([HEAD, *rows]), "const")


def point_of(piece, digits):
    return piece.left + digits * CHARACTER


def test_figures_in_the_paragraphs_of_one_entry_each_align_with_the_column():
    stacked = cell(paragraph("1.25") + paragraph("312.5"))
    found = drawn(styled([HEAD, ["a", stacked, "1"], ["b", "44.125", "2"], ["c", "5.5", "3"]]))
    points = [point_of(found[text], text.index(".")) for text in ("1.25", "312.5", "44.125")]
    assert points == near([points[2]] * 3, 0.1)


def test_in_figures_that_stand_flush_right_a_nil_is_under_the_units():
    rows = [HEAD, ["a", "(1,115)", "1"], ["b", "–", "2"], ["c", "310", "3"]]
    found = drawn(styled(rows, set_align="right"))
    assert (found["–"].right, point_of(found["(1,115)"], 6)) == near([found["310"].right] * 2, 0.1)


def test_a_right_to_left_paragraph_gets_the_same_indent_on_its_other_side():
    mirrored = cell(paragraph("7.5", "<w:bidi/>"))
    table = styled([HEAD, ["a", "2.5", "1"], ["b", mirrored, "2"], ["c", "3.125", "3"]])
    (plain,) = find(table, ".//w:p[w:r/w:t='2.5']/w:pPr/w:ind/@w:right")
    assert int(plain) / 20 > 2 * CHARACTER - 0.1
    assert find(table, ".//w:p[w:r/w:t='7.5']/w:pPr/w:ind/@w:left") == [plain]


@pytest.mark.parametrize(
    ("sketch", "roles"),
    [
        ("Age|A / 18–24|1.5 / 25–34|2.5", "stub numbers"),
        ("Item|Age / a|18–24 / b|25–34", "stub numbers"),
        ("Item|A / a|1.5 / b|2.5 / c|3.5 / d|4.5.1", "stub text"),
        ("Item|A / a|1.5 / b|2.5 / c|3.5 / d|007", "stub text"),
        ("Item|A / a|1.5 / b|2.5 / c|3.5 / d|lots", "stub numbers"),
        ("Item|A / a|1.5 / b|2.5 / c|few / d|lots", "stub text"),
    ],
)
def test_classes_versions_and_identifiers_make_no_column_of_amounts(sketch, roles):
    (table,) = explained(save(sketched(sketch)))
    assert [each["role"] for each in table["structure"]["columns"]] == roles.split()


@pytest.mark.parametrize("spacing", ['w:beforeLines="100"', 'w:afterAutospacing="1"'])
def test_spacing_that_would_outrank_a_length_is_turned_off(spacing):
    document = small_document()
    style = document.styles["Caption"]
    style.element[1:] = []
    spaced = f"<w:pPr><w:spacing {spacing}/></w:pPr>"
    style.element.append(paper_table([[cell(f"<w:p>{spaced}</w:p>")]])._tbl.xpath(".//w:pPr")[0])
    own = cell(paragraph("a", f'<w:pStyle w:val="{style.style_id}"/>') * 2)
    table = paper_table([HEAD, [own, "1", "2"], [cell(paragraph("b") * 2), "3", "4"]], 3, document)
    docx_grid.format_table(table, "plain", font="Courier New", space_before="1pt")
    assert heights(table)[1] == near(heights(table)[2])


def test_highlighted_text_keeps_a_colour_that_can_be_read_on_its_highlight():
    marked = cell(run("Item", '<w:highlight w:val="yellow"/>'))
    found = drawn(styled([[marked, "A"], ["a", "1.5"]], color="white", background="navy"))
    assert [found[text].attributes["fill"] for text in ("Item", "A")] == ["#000000", "#ffffff"]


def test_a_stated_role_makes_a_spacer_of_an_empty_column_among_words():
    table = paper_table([["k", "", "l"], ["a", "", "p"], ["b", "", "q"]], 3, small_document())
    with docx_grid.edit(table) as grid:
        grid.set_table_attributes(style="plain", kind="data")
        assert grid.layout().columns[2] - grid.layout().columns[1] > 100
        grid.set_column_attributes(1, 2, role="spacer")
        assert grid.layout().columns[2] - grid.layout().columns[1] <= 6


def test_a_rule_of_the_tables_own_outranks_a_border_that_was_added_in_word():
    table = styled([HEAD, *[["a", "1.5", "2.5"]] * 4], "booktabs")
    border = '<w:tcBorders><w:top w:val="single" w:sz="24"/></w:tcBorders>'
    for row in table._tbl.tr_lst[2:4]:
        added = paper_table([[cell("", border)]], 1, small_document())._tbl.xpath(".//w:tcBorders")
        row.tc_lst[0].tcPr.insert(1, *added)
    with docx_grid.edit(table) as grid:
        grid.add_rule((2, 0), (2, 1), weight=0)
    assert ruled_lines(table) == [0, 1, 3, 5]


def test_levels_are_flush_left_though_most_are_numbers():
    levels = ["1", "2", "3", "4", "5", "6", "7", "No", "Perhaps"]
    labels = {"1": "Grade", "No": "Voted"}
    rows = [[labels.get(each, ""), centred(each), "10 (2.5)"] for each in levels]
    found = drawn(styled([["", "", "Overall"], *rows]))
    assert [found[each].left for each in ("7", "No")] == near([found["Perhaps"].left] * 2, 0.1)


def test_counts_align_though_each_has_its_share_after_a_line_break():
    def broken(count, share):
        return cell(f"<w:p>{run(count)}<w:r><w:br/></w:r>{run(share)}</w:p>")

    rows = [["a", broken("2,219", "45%"), "1"], ["b", broken("77", "1%"), "2"]]
    found = drawn(styled([HEAD, *rows]))
    assert point_of(found["77"], 2) == near(point_of(found["2,219"], 5), 0.1)


@pytest.mark.parametrize(("other", "is_aligned"), [("940", True), ("1940", False)])
def test_a_sample_size_with_a_digit_more_than_its_counts_stands_as_its_row_does(other, is_aligned):
    pairs = ["2.0 [0.0,4.0]", "826 (5.3)", "116 (7.8)", "529 (3.4)"]
    rows = [[f"v{n}", each, each.replace("6", "7")] for n, each in enumerate(pairs)]
    found = drawn(styled([HEAD, ["n", "1494", other], *rows], "booktabs"))
    assert (point_of(found["1494"], 4) == near(point_of(found["826 (5.3)"], 3), 0.1)) is is_aligned


def test_a_head_in_the_midst_of_the_body_follows_its_column():
    rows = [["Site", "Kind"], ["North", centred("wet")], ["Place", "Sort"], ["", centred("dry")]]
    with docx_grid.edit(table := styled(rows, head_rows=1)) as grid:
        grid.set_row_attributes(2, 3, role="head")
    assert is_centred(table, "Sort")


def test_figures_of_unlike_precision_align_in_a_column_of_several_kinds():
    values = ["1.5", "2.25", "3.125", "4.5", "12 (40.0)", "7 (23.3)"]
    table = styled([HEAD[:2], *(["Item", value] for value in values)], "booktabs")
    indents = [find(table, f".//w:p[w:r/w:t='{v}']/w:pPr/w:ind/@w:right") for v in values[:3]]
    first, second, third = (int(next(iter(found), 0)) for found in indents)
    assert first - second == second - third > 0


def test_small_counts_align_with_their_sample_size():
    found = drawn(styled([["Item", "A"], ["n", "120"], ["x", "3"], ["y", "7"]], "booktabs"))
    assert found["3"].right == near(found["120"].right, 0.1)
