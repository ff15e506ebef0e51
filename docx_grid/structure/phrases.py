"""Recognises captions, notes and fit statistics by their words."""

import re

from docx_grid.lexicon import Words

_TABLE = Words("table")
_NOTE_OPENING = Words("note", "source")
_SOURCE = Words("source")
_STATISTICS = Words("statistic")
_LONG_STATISTICS = Words("statistic", shortest=3)
_INTERCEPT = Words("intercept")
_SUPPLEMENT = r"(?i)^(?:(?:supplement\w*|appendix|online|extended data|web)\s+)?(?:S\d+\s)?"
_NUMBER = (
    r"\.?[\s-]*(?:№\s?)?(?:[A-ZА-Я]{0,2}[.-]?\d+(?:[.\-–]\d+)*[a-zA-Z]?(?![\da-zA-Z])"
    r"|(?:[IVX]{1,5}|[A-Z])\b)"
)
_NOTE = (
    r"(?i)[※注]"
    r"|[*†‡§¶⁎∗⁰¹²³⁴-⁹ᵃ-ᵛ注]|[+#]\s?p\b|.{0,2}来源|\W{0,4}p\s?[<≤]\s?0?[.,]\d"
    r"|(?-i:Notes? [A-Z]{2,6} ?=)|signif\w*\.? (?:codes|levels?)"
    r"|.{0,60}\b(?:errors?|statistics?|p-values?|deviations?|intervals?)\b.{0,40}"
    r"\bin (?:parenthes[ei]s|(?:square )?brackets)"
    r"|(?:all )?(?:data|values|results) (?:are|were) (?:\w+ as |the )?(?:n\w*\.? \(|me(?:di)?an)"
    r"|(?:see|the) accompanying notes|(?:n|r[2²*])\s?=\s?[\d,.]*\d\s?(?:[;,.(]|$)"
    r"|\w{1,8} = [a-z][^=]{3,60}[,;.] \S{1,8} = [a-z]"
    # A list of abbreviations, such as "CI, confidence interval; OR, odds ratio".
    r"|(?-i:[A-Z][\w-]{0,4}[A-Z\d]s?)\s?[,=:] ?[^,;=:]{3,70}; (?-i:\w*[A-Z]\w*)\s?[,=:]"
    r"|(?-i:(?:[A-Z]{2,6} [a-z][^,.]{3,40}, ){2}[A-Z]{2,6} [a-z][^.]*\.?$)"
    r"|(?-i:[A-Z], [a-z]{3,12}; [A-Z], [a-z])"
    r"|(?-i:[A-Z][A-Z\d]{1,5})\s?[=:] ?[^,;=:]{3,50}, (?-i:[A-Z][A-Z\d]{1,5})\s?[=:]"
)
# What marks a short paragraph under a table as a note, wherever in it that stands.
_LEGEND = (
    r"(?i)\b(?:bold\w*|italics?|shad\w+|asterisks?)\b.{0,30}\b(?:denot|indicat|mark)"
    r"|\b(?:shown|printed|given|marked|highlighted|indicated|are) (?:in )?(?:bold|italic)"
    r"|^[^.=]{1,30}=\s?[\d.]+%?(?:[,;] [^=]{1,30}=\s?[\d.,]+%?)+\.?$"  # statistics alone
    r"|[.;] \*{1,2} \w"  # a raised mark that starts its own explanation
)
_ABBREVIATIONS = r"(?:^|[.;] )(?:\S{0,6}[A-Z]\S{0,4}(?:,| ?=) ?[A-Za-z][^,;=.]{3,60}(?:; |\.?$)){2}"
# Words that say what a table shows. Running text that has them says where.
_DESCRIPTION = (
    r"\b(?:are|is) (?:reported|given|shown|listed|presented|expressed)\b(?! (?:that|to|by)\b)"
    r"|^(?:Shown|Listed|Reported|Presented) (?:are|is)\b|^(?:Model|Panel|Column) \(?\w\)?: "
    r"|^(?:Each|The (?:first|last)) (?:row|column|cell|entry)\b|^\([^()]{20,}\)\.?$"
    r"|\b(?:[Vv]alues|[Nn]umbers|[Ff]igures) (?:shown are|in (?:parentheses|brackets))\b"
    r"|^(?:Percentages|Values|Numbers|Entries|Figures)(?: and \w+| in \w+)? "
    r"(?:are|represent|denote|indicate|refer|may not)\b"
    r"|^(?:Based on|Adapted from|Adjusted for|Data from) [^,]*$"
    r"|^This table (?:reports|presents|summari[sz]es|lists|displays|defines|gives)\b"
    r"|^(?:Results|Entries|Cells|Columns|Rows) report\b"
    r"|(?i:\bp[- ]?values?) (?:is|are|was|were) (?:calculated|computed|obtained|derived|from)\b"
)
# A first sentence that only names what the figures are, as a title would.
_TITLE = (
    r"(?:Numbers?|Counts|Results|Summary|Breakdown|Parameters|Estimates|Means|Proportions?"
    r"|Percentages?|Frequenc\w+|List|Coefficients|Locations|Distribution) (?:of|for|from|in) "
)
_VERB = (
    r"\b(?:is|are|was|were|ha[sd]|have|d(?:o|oes|id)|can|may|will|rose|fell|grew|that"
    r"|(?:show|suggest|reveal|confirm|support|differ|remain|appear|seem)(?:s|ed)?"
    r"|(?:indicat|demonstrat|rang|increas|decreas|declin|chang|provid)e[sd]?|var(?:y|ie[sd]))\b"
)
_CROSS_REFERENCE = (
    r"\b(?:Tables?|Fig(?:ure)?s?\.?) ?S?\d"
    r"|(?i:\b(?:we|our|below|above|next|following|follows|section|chapter|appendix)\b)"
)
# Symbols, which the lexicon cannot tell from words: R² with its raised 2 as a star, and FE.
_FIT = r"(?i)\W*(?:\w+\.?[ -]){0,2}r(?:2|²|\*|\ufffc|-?\s?squared?)(?:\W.*)?$|.*\b(?-i:FEs?)\b"
_SYMBOL = r"(?i)\W*(?:(?:adjusted |pseudo )?(?:r|\ufffc)|cluster|#\s?(?:of )?obs\w*)(?:\W.*)?$"
_NUMBERED = r"(?i)(?:n|f|sigma)\d"  # N2O and F1 are no statistics of a model
_AMBIGUOUS = r"(?i)\W*(?:[nfστ]|controls|sigma|clusters)\b(?![- ](?:stat|test|value|obs))"


def after_caption_number(text: str) -> str | None:
    """Return what follows "Table 3" or "3. táblázat" at the start of a text, or None."""
    text = re.sub(_SUPPLEMENT, "", text.lstrip()[:200])
    if number := re.match(r"\d+(?:\.\d+)*\.? (?=táblázat|lentelė|tabula)\w+", text):
        return text[number.end() :]
    rest = _TABLE.after(text) if text[:1].isalpha() else None
    number = re.match(_NUMBER, rest) if rest else None
    return rest[number.end() :] if rest and number else None


def is_caption(text: str) -> bool:
    """Tell a caption such as "Table 3. Yields" from running text such as "Table 3 shows"."""
    if (rest := after_caption_number(text)) is None:
        return False
    is_sentence = rest[:1].isalpha() and rest.rstrip().endswith(("。", "：", "다."))
    return not (is_sentence or rest.lstrip()[:1].islower() or re.match(r"\s*(?:[,，]|\(see)", rest))


def is_caption_number(text: str) -> bool:
    """Tell whether a text is only a caption's number, which APA sets on a line of its own."""
    return after_caption_number(text.strip()) in ("", ".", ":")


def is_note(text: str) -> bool:
    """Tell whether a text, with stars for its raised marks, starts as a note does."""
    text = text.lstrip()[:200]
    rest = _NOTE_OPENING.after(text[:60])
    return bool((rest and re.match(r"\s*[.:：—–-]", rest)) or re.match(_NOTE, text))


def is_source(text: str) -> bool:
    """Tell whether a short text says where data came from, as "Source: the ledger" does."""
    return len(text) < 300 and bool(re.match(r"\s*[:：]", _SOURCE.after(text[:60]) or ""))


def is_aside(text: str, longest: int = 400) -> bool:
    """Tell whether a text is short, and points to no other place as running text would."""
    return len(text) < longest and not re.search(_CROSS_REFERENCE, text)


def is_legend(text: str) -> bool:
    """Tell whether a text only explains marks, abbreviations, emphasis or statistics."""
    is_short = is_aside(text) and bool(re.search(_LEGEND, text))
    return is_short or (is_aside(text, 900) and bool(re.search(_ABBREVIATIONS, text.strip())))


def is_description(text: str) -> bool:
    """Tell whether a text describes a table, as "Energies are given in kcal/mol" does.

    It is meant for text straight under a table with a caption.
    """
    first = re.split(r"\. [A-Z]", text := text.strip())[0]
    is_title = re.match(_TITLE, first) and not re.search(_VERB, first)
    opens_so = is_title or re.search(_DESCRIPTION, first)
    if opens_so and is_aside(re.sub(r"\(Fig[^()]*\)", "", first)):
        return len(text) < 1200
    return is_aside(text, 900) and bool(re.search(_DESCRIPTION, text))


def defined_terms(text: str) -> set[str]:
    """Return the terms that a list such as "CI confidence interval, SD: deviation" explains."""
    clauses = re.split(r"[;,.] ", text)
    terms = [
        re.match(r"(?!\S{41})(\S*[A-Z]\S*[A-Z][^\s:]*)(?::? \S+){2}", clause) for clause in clauses
    ]
    found = [
        term for term, clause in zip(terms, clauses, strict=True) if not re.search(_VERB, clause)
    ]
    is_list = terms[0] is not None and found[:1] == terms[:1] and len(clauses[0]) < 60
    listed = {match[1] for match in found if match} if is_list else set()
    return listed | set(re.findall(r"(?:^|[.;] )([^\s,]{1,5})(?:,| ?=) [a-z]", text))


def is_statistic(label: str) -> bool:
    """Tell whether a label may name a model's statistic, as "N" may."""
    if len(label) >= 60 or re.match(_NUMBERED, label):
        return False
    return bool(_STATISTICS.starts(label) or re.match(_SYMBOL, label)) or is_model_statistic(label)


def is_model_statistic(label: str) -> bool:
    """Tell whether a label can hardly name anything but a model's statistic."""
    if len(label) >= 60 or re.match(_NUMBERED, label):
        return False
    is_named = _LONG_STATISTICS.starts(label) and not re.match(_AMBIGUOUS, label)
    ends_so = _LONG_STATISTICS.ends(label) and (not label.isascii() or "fixed" in label.casefold())
    return is_named or ends_so or bool(re.match(_FIT, label))


def is_intercept(label: str) -> bool:
    """Tell whether a label names a model's constant term."""
    return len(label) < 30 and _INTERCEPT.matches(label)


def runs_over(line: str, following: str) -> bool:
    """Tell whether two lines are one label, as where a typist broke a long one over rows."""
    is_unfinished = re.search(r"(?:,|\s(?:and|at|by|for|from|in|of|on|or|the|to|with))$", line)
    is_long = line.count(" ") > 3 and line[-1].isalpha()
    return following[:1].islower() and bool(is_unfinished or (is_long and following[-1] == ":"))
