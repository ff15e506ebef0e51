"""How often each detector that is installed reads a short CSV file in a legacy encoding rightly.

Run as `python -m benchmarks.encodings`. The files list countries, named in each language by the
translations of the system's iso-codes package.
"""

import gettext
import io
import random
from collections.abc import Callable, Iterator
from importlib import import_module

from docx_grid.data.encodings import CODE_PAGES, encoding_of
from docx_grid.data.sheet import Sheet

_LANGUAGES = {
    "cp1252": "de fr es pt sv is", "cp1250": "pl cs hu hr", "cp1251": "ru uk bg", "cp1253": "el",
    "cp1254": "tr", "cp1255": "he", "cp1256": "ar", "cp1257": "lt lv", "cp874": "th",
    "cp932": "ja", "cp949": "ko", "gb18030": "zh_CN", "big5": "zh_TW", "euc_jp": "ja",
    "cp850": "de fr", "cp852": "pl", "cp866": "ru", "koi8_r": "ru", "mac_roman": "de fr",
    "iso8859_2": "pl",
}  # fmt: skip
_ROWS, _FILES = (3, 10, 40), 5


def _files(rows: int) -> Iterator[tuple[bytes, str]]:
    chance = random.Random(rows)
    for encoding, languages in _LANGUAGES.items():
        for language in languages.split():
            catalog = gettext.translation("iso_3166-1", "/usr/share/locale", [language])._catalog
            names = [
                e for e in catalog.values() if e == e.encode(encoding, "replace").decode(encoding)
            ]
            names = [each for each in names if not each.isascii() and "\n" not in each]
            for _ in range(_FILES):
                lines = (f"{e};{chance.randrange(9999)}\r\n" for e in chance.choices(names, k=rows))
                text = "Name;Count\r\n" + "".join(lines)
                yield text.encode(encoding), text


def _docx_grid(data: bytes) -> str:
    return encoding_of(io.BytesIO(data), None, Sheet(None))


def _chardet(data: bytes) -> str | None:
    chardet = import_module("chardet")
    options = {"include_encodings": CODE_PAGES, "compat_names": False}
    return chardet.detect(data, **options if chardet.__version__ >= "7" else {})["encoding"]


def _cchardet(data: bytes) -> str | None:
    return import_module("cchardet").detect(data)["encoding"]


def _charset_normalizer(data: bytes) -> str | None:
    best = import_module("charset_normalizer").from_bytes(data, cp_isolation=CODE_PAGES).best()
    return best and best.encoding


def _chardetng(data: bytes) -> str:
    return import_module("chardetng_py").detect(data)


def _decoded(data: bytes, encoding: str | None) -> str | None:
    try:
        return data.decode(encoding or "cp1252")
    except (LookupError, UnicodeError):
        return None


def _right(detect: Callable[[bytes], str | None], rows: int) -> str:
    files = list(_files(rows))
    right = sum(_decoded(data, detect(data)) == text for data, text in files)
    return f"{rows} rows: {right} of {len(files)}"


def main() -> None:
    for detect in _docx_grid, _chardet, _cchardet, _charset_normalizer, _chardetng:
        try:
            result = "   ".join(_right(detect, rows) for rows in _ROWS)
        except ImportError:
            result = "not installed"
        print(f"{detect.__name__[1:]:20} {result}")


if __name__ == "__main__":
    main()
