"""What is saved does not depend on how quickly the server answers."""

import random
from pathlib import Path

import docx
from playwright.sync_api import expect

import docx_grid.server
from tests.browser.calling import Page
from tests.browser.driving import SLOW_SERVER
from tests.making import FIGURES, add, new_document, parts, save, table_of, texts

HEAD, BOLT, BEAM = FIGURES
_MOVES = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Tab", "Shift+Tab", "Enter"]
_IN_TEXT = ["ArrowLeft", "Shift+ArrowLeft", "Home", "End", "Backspace", "Delete", "Control+b"]
_IN_TEXT += ["Control+Backspace", "Control+a", "Shift+Space", "Alt+Enter", "Control+z"]
_COMMANDS = [
    *(["Control+" + key] for key in ("Enter", "Shift+Enter", "z", "y", "i", "]", "s", "Delete")),
    ["Delete"],
    ["Alt+Shift+ArrowDown"],
    ["Alt+Shift+ArrowRight"],
    ["Shift+ArrowRight", "Alt+m"],
    ["Shift+Space", "Control+b", "Escape"],
    ["Control+c", "ArrowDown", "Control+v"],
    ["Control+x", "ArrowRight", "Control+v"],
]


def random_keys(seed):
    """Every command once, in some order, with moves and typing between them."""
    chance, keys = random.Random(seed), []
    for command in chance.sample(_COMMANDS, len(_COMMANDS)):
        keys += chance.choices(_MOVES, k=chance.randrange(2))
        keys += chance.choice([[], ["F2", *chance.choices(_IN_TEXT, k=2)]])
        keys += [*chance.choices("ab17", k=2), chance.choice(["Enter", "Tab"]), *command]
    return keys


def play_at_once(tab, keys, is_held=True):
    tab.page.set_default_timeout(180_000)  # one wait here is for all of the keys together
    tab.page.evaluate(SLOW_SERVER)
    if not is_held:
        tab.page.evaluate("answer()")
    for key in keys:
        tab.page.keyboard.press(key)
    tab.page.evaluate("answer()")
    tab.wait()


def test_random_keys_at_full_speed_save_what_they_do_one_at_a_time(edit):
    source, keys = (
        save(table_of([*FIGURES, ["Nut", "0.25", "7"], ["Rod", "9", "8"]])),
        random_keys(3),
    )
    tab = edit(source, "--style", "booktabs")
    for key in keys:
        tab.press(key)
    tab.save()
    expected = parts("out.docx")
    assert texts(docx.Document("out.docx").tables[0])[:3] != FIGURES
    Path("out.docx").unlink()

    tab = edit(source, "--style", "booktabs")
    play_at_once(tab, keys, is_held=False)
    tab.save()
    assert parts("out.docx") == expected


def test_keys_text_and_clicks_do_not_overtake_a_save(edit):
    tab = edit(save(table_of(FIGURES)))
    play_at_once(
        tab, [*"Part", "Control+s", "ArrowDown", "F2", *"ed", "Home", "Delete", "J", "Enter"]
    )
    assert tab.rows() == [["Part", *HEAD[1:]], ["Jolted", *BOLT[1:]], BEAM]
    assert texts(docx.Document("out.docx").tables[0]) == [["Part", *HEAD[1:]], BOLT, BEAM]

    # Undo within the text takes back one key, however close together they came.
    keys = ["Control+Enter", *"abc", "Control+z", "Control+Backspace", "Control+z", "d", "Enter"]
    play_at_once(tab, keys)
    assert tab.rows()[3][0] == "abd"
    tab.press("Control+z", "Control+z")

    # Back in an entry whose text is still on its way; an input method; then a click elsewhere.
    tab.page.evaluate(SLOW_SERVER)
    for key in ("x", "Enter", "F2", "y", "Control+Enter"):
        tab.page.keyboard.press(key)
    method = tab.page.context.new_cdp_session(tab.page)
    method.send("Input.imeSetComposition", {"text": "ね", "selectionStart": 1, "selectionEnd": 1})
    method.send("Input.insertText", {"text": "根"})
    tab.page.keyboard.press("z")
    tab.field("Width").click()
    tab.page.evaluate("answer()")
    assert [row[0] for row in tab.rows()] == ["Part", "Jolted", "xy", "根z"]
    expect(tab.field("Width")).to_be_focused()


def test_stepping_through_the_style_chooser_keeps_the_edits(edit):
    tab = edit(save(table_of(FIGURES)))
    tab.type("Part", "Enter")
    tab.field("Style").focus()
    play_at_once(tab, ["ArrowDown", "ArrowUp", "ArrowUp", "ArrowDown", "ArrowDown", "Home"])
    assert tab.rows()[0][0] == "Part"
    assert "Press Enter" in tab.text_of("#errors")
    tab.press("Enter")
    assert tab.rows() == FIGURES


def test_a_style_is_fitted_alike_whether_or_not_the_other_tables_have_been_shown():
    def chosen(shown):
        page = Page(source, "booktabs")
        for number in shown:
            page.summary(number=number)
        page.table = 2
        page.style(name="grid")
        page.style(name="booktabs")
        page.save(is_forced=True)
        return parts("out.docx")

    document = new_document()
    for item in ("A bolt with a long name", "A beam with a longer name still", "Nut"):
        add(document, [HEAD, [item, "1.5", "12"], BEAM])
        document.add_paragraph()
    source = save(document)
    assert chosen([]) == chosen([0, 1])


def test_safari_is_given_its_prefix():
    for sheet in Path(docx_grid.server.__file__).with_name("page").glob("*.css"):
        rules = sheet.read_text("utf-8")
        assert rules.count(" user-select:") == rules.count(" -webkit-user-select:"), sheet.name
