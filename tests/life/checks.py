"""What must hold after every step. Each check gets the life, two states and the step's outcome."""

import re
from collections.abc import Callable
from typing import NamedTuple

from tests.life.reading import overflow, whole_tables
from tests.making import parts, schema_errors

OVERHANG = 11.5  # before Word 2013, a table's outer cell margins and rules hang beside the text
ABOUT_FIT = re.compile("too wide|pt wide|wider than|are split|is split|not fit|left as it was")
ABOUT_HAND_EDITS = re.compile("left as it was|left out|no longer(?! be level)|stored|missing")


class Outcome(NamedTuple):
    """What a step said, and what it meant to do."""

    warnings: tuple = ()
    laid_out: tuple = ()  # the whole tables, counted from 0, that it must have made fit
    removed: frozenset = frozenset()  # the words that it was asked to take out
    gained: frozenset = frozenset()  # the facts that it was asked to put in
    may_overflow: bool = False  # it gives tables back as they were, even too wide
    error: str = ""  # if it raised
    again: Callable[[], object] | None = None  # repeats it; gives how many tables that changed


def too_wide(document):
    tables = enumerate(whole_tables(document))
    return {number for number, found in tables if max(map(overflow, found)) > OVERHANG}


def nothing_is_lost(life, before, after, outcome):
    said = " ".join(outcome.warnings)
    lost = [
        fact
        for fact in before.facts - after.facts
        if not outcome.removed & {fact.value, fact.beside}
        and not (fact.value in said or (fact.kind not in ("word", "entry") and fact.kind in said))
    ]
    assert not lost, f"lost in silence: {sorted(lost)[:5]}"


def what_was_asked_for_is_there(life, before, after, outcome):
    missing = outcome.gained - set(after.facts - before.facts)
    is_warned = any(map(ABOUT_HAND_EDITS.search, outcome.warnings))
    assert not missing or is_warned, f"not added: {sorted(missing)[:5]}"


def only_a_persons_edits_stop_a_step(life, before, after, outcome):
    said = [*outcome.warnings, outcome.error]
    assert not any("fault in docx-grid" in text for text in said), said
    assert not any("cannot all hold" in text for text in said), said  # no step states a constraint
    if not life.is_edited_by_hand:
        assert not outcome.error and not any(map(ABOUT_HAND_EDITS.search, said)), said


def an_error_changes_nothing(life, before, after, outcome):
    assert not outcome.error or after.files == before.files, f"changed, despite: {outcome.error}"


def there_is_no_new_schema_error(life, before, after, outcome):
    if after.files != before.files:
        errors = schema_errors(after.path)
        assert not errors or not errors.keys() - schema_errors(before.path).keys()


def every_table_fits_or_warned(life, before, after, outcome):
    named = {re.match(r"(table \d+)?", w)[0] for w in outcome.warnings if ABOUT_FIT.search(w)}
    more = 0 if outcome.may_overflow else len(after.too_wide) - len(before.too_wide)
    unfit = max(len(after.too_wide & set(outcome.laid_out)), more)
    assert unfit <= len(named), f"too wide in silence: {after.too_wide}, {outcome.warnings}"


def repeating_changes_nothing(life, before, after, outcome):
    if outcome.again:
        reported = outcome.again()
        life.document.save("again.docx")
        files = parts("again.docx")
        changed = [name for name in files | after.files if files.get(name) != after.files.get(name)]
        assert not changed, f"a second run changed {changed}"
        assert not reported, "a second run reported a change"


CHECKS = (
    only_a_persons_edits_stop_a_step,
    an_error_changes_nothing,
    nothing_is_lost,
    what_was_asked_for_is_there,
    every_table_fits_or_warned,
    there_is_no_new_schema_error,
    repeating_changes_nothing,
)
