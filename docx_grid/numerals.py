"""Writes a count in figures, letters or Roman numerals."""

_ROMAN = [(1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")]
_ROMAN += [(40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")]


def numeral(amount: int, kind: str) -> str:
    """Write a count in a kind of numbering that Word names, such as lowerRoman."""
    text = str(amount)
    if kind.endswith("Letter") and 0 < amount < 800:
        text = chr(ord("a") + (amount - 1) % 26) * ((amount - 1) // 26 + 1)
    elif kind.endswith("Roman") and 0 < amount < 4000:
        text = ""
        for worth, letters in _ROMAN:
            times, amount = divmod(amount, worth)
            text += letters * times
    return text.upper() if kind.startswith("upper") else text
