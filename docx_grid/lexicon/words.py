"""Matches text against the phrases of every language, since documents often misstate theirs."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from itertools import chain
from pathlib import Path

# Scripts in which spaces do not part words reliably: Thai, kana, Han and Hangul.
_UNSPACED = "\u0e00-\u0e4f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
_VOWEL_SIGNS = "\u0900-\u0963\u0981-\u09e3"  # of Devanagari and Bengali, which `\w` leaves out
_TOKEN = rf"[{_UNSPACED}#§%Σ∑]|\d+|(?:[^\W\d_{_UNSPACED}]|[{_VOWEL_SIGNS}])+"
# Letters that writers use for one another, and marks that they may leave out.
_VARIANTS = str.maketrans(
    "ıёșțأإآیىکάέήίόύώ",
    "iеşţاااييكαεηιουω",
    "\u0307\u00ad\u200b\u0640\u064b\u064c\u064d\u064e\u064f\u0650\u0651\u0652",
)
_SHORTEST_UNACCENTED = 5  # letters; in shorter words an accent often tells two apart


class Words:
    """The phrases that all languages list under some keys. The files are read on first use.

    Case, punctuation and spacing are ignored, and only whole words match. In a file, a star at
    either end of a phrase stands for the rest of a word: `gesamt*`, `*summe`. Phrases of fewer
    characters than `shortest` are left out.
    """

    def __init__(self, *keys: str, shortest: int = 1) -> None:
        self._keys, self._shortest = keys, shortest

    def matches(self, text: str) -> bool:
        """Tell whether the text is one of the phrases, and nothing more."""
        return folded(text) in self._whole

    def starts(self, text: str) -> bool:
        """Tell whether the text starts with one of the phrases."""
        return folded(text).startswith(self._phrases)

    def ends(self, text: str) -> bool:
        """Tell whether the text ends with one of the phrases."""
        return folded(text).endswith(self._phrases)

    def occurs_in(self, text: str) -> bool:
        """Tell whether one of the phrases stands anywhere in the text."""
        words, phrases = folded(text), self._by_first_word
        likely = (phrases[word] for word in ("", *words.split()) if word in phrases)
        return any(map(words.__contains__, chain.from_iterable(likely)))

    def after(self, text: str) -> str | None:
        """Return what follows the longest phrase that starts the text, as written; or None."""
        if self.starts(text):
            ends = [token.end() for token in re.finditer(_TOKEN, text[:80])]
            for end in reversed(ends):
                if self.matches(text[:end]):
                    return text[end:]
        return None

    @cached_property
    def written(self) -> tuple[str, ...]:
        """Return the phrases as the files spell them."""
        if unknown := set(self._keys) - set(languages()["en"]):
            raise KeyError(f"en.toml does not explain {', '.join(sorted(unknown))}")
        lists = (words.get(key, ()) for words in languages().values() for key in self._keys)
        found = dict.fromkeys(phrase for phrases in lists for phrase in phrases)
        return tuple(phrase for phrase in found if len(phrase) >= self._shortest)

    @cached_property
    def _phrases(self) -> tuple[str, ...]:
        found = set()
        for phrase in self.written:
            form = folded(phrase)[phrase.startswith("*") : -1 if phrase.endswith("*") else None]
            found.add(form)
            if not form.isascii() and len(form.strip()) >= _SHORTEST_UNACCENTED:
                found.add(_unaccented(form))  # as capitals are often typed
        return tuple(form for form in found if form.strip())

    @cached_property
    def _by_first_word(self) -> dict[str, list[str]]:
        """Index the phrases by their first words, under "" where a star starts or ends that."""
        found: dict[str, list[str]] = {}
        for phrase in self._phrases:
            before, *words = phrase.split(" ")
            found.setdefault("" if before or len(words) < 2 else words[0], []).append(phrase)
        return found

    @cached_property
    def _whole(self) -> frozenset[str]:
        return frozenset(self._phrases)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Return a text's words in one spelling, with a space before and after each."""
    plain = unicodedata.normalize("NFKC", text).casefold().translate(_VARIANTS)
    return f" {' '.join(re.findall(_TOKEN, plain))} "


def _unaccented(text: str) -> str:
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return bare if bare.isascii() else text


def currencies() -> list[str]:
    """Read the currencies' codes and local abbreviations, such as PHP, USh and zł."""
    return (Path(__file__).parent / "currencies.txt").read_text(encoding="utf-8").splitlines()[1:]


@cache
def languages() -> Mapping[str, Mapping[str, list[str]]]:
    """Read each language's file, by its code."""
    import tomllib  # a run that styles nothing never needs it

    paths = sorted(Path(__file__).parent.glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}
