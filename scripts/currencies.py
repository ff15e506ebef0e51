"""Write docx_grid/lexicon/currencies.txt from the Unicode CLDR data that Babel carries.

pip install babel && python scripts/currencies.py
"""

import unicodedata
from pathlib import Path

from babel import Locale, localedata
from babel.core import get_cldr_version, get_global
from babel.numbers import get_territory_currencies

TARGET = Path(__file__).parent.parent / "docx_grid" / "lexicon" / "currencies.txt"


def names() -> set[str]:
    """Collect the code of each currency in use, and what each country calls its own."""
    territories = get_global("territory_currencies")
    found = {code for territory in territories for code in get_territory_currencies(territory)}
    for locale in map(Locale.parse, localedata.locale_identifiers()):
        for code in get_territory_currencies(locale.territory) if locale.territory else ():
            found.add(locale.currency_symbols.get(code, code).strip(".\u200b\u200f"))
    # A sign such as $ is known by its Unicode category.
    return {n for n in found if n and not any(unicodedata.category(c) == "Sc" for c in n)}


if __name__ == "__main__":
    head = (
        f"# From Unicode CLDR {get_cldr_version()} (Unicode License v3) by scripts/currencies.py."
    )
    TARGET.write_text("\n".join([head, *sorted(names())]) + "\n", encoding="utf-8")
