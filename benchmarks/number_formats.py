"""Excel's number formats in docx-grid and in the libraries that are installed, against LibreOffice.

Run as `python -m benchmarks.number_formats [-v]`. With -v it lists where docx-grid differs.
"""

import csv
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib import import_module
from itertools import product
from pathlib import Path

import openpyxl

Formatter = Callable[[float, str], str]

_DIGITS = "0|0.0|0.00|#,##0|#,##0.00|#.00|00000|0%|0.0%|0.00E+00|#,##0,|0.0,,|# ?/?|# ??/??"
_FRAMES = (
    "{0}|{0};({0})|{0};[Red]{0}|{0};[Red]-{0}|{0}_);[Red]\\({0}\\)|+{0};-{0};0|"
    '{0};-{0};"-"|"$"{0}|{0} "kg"|[$€-407] {0}|[$£-809]{0};-[$£-809]{0}|'
    '_(* {0}_);_(* \\({0}\\);_(* "-"??_);_(@_)|[Blue]{0};[Color10]"▼"{0}|{0};;|'
    '[>=1000]{0}"+";{0}|[<0]{0} "Cr";{0}'
)
_OTHERS = "##0.0E+0|?/?|??/??|?/8|# ?/4|000-0000|(000) 000-0000|0.0#|0.0?|General;(General)"
_DAYS = (
    "yyyy-mm-dd|dd.mm.yyyy|d/m/yy|m/d/yyyy|d-mmm-yy|mmm yy|mmmm d, yyyy|ddd d mmm|dddd|mmmmm|"
    'yyyy"年"m"月"d"日"|[$-409]d mmmm yyyy|[$-411]ge.m.d|[$-411]ggge"年"m"月"d"日"|'
    "[$-411]gge/mm/dd|[$-411]m/d(aaa)|[$-411]aaaa|[$-404]e/m/d|[$-107041E]d/m/yyyy"
)
_TIMES = "h:mm|hh:mm:ss|h:mm AM/PM|h:mm:ss AM/PM|mm:ss|mm:ss.0|[h]:mm|[h]:mm:ss|[mm]:ss|[s]"
_NUMBERS = 0, 0.256, 2, 1234.567, -1234.567, -0.75, 98765432.1
_MOMENTS = 32509.25, 43586.75601851852, 47514.5


def _cases() -> list[tuple[float, str]]:
    numbers = [
        frame.format(each) for frame in _FRAMES.split("|") for each in _DIGITS.split("|")
    ] + _OTHERS.split("|")
    days, times = _DAYS.split("|"), _TIMES.split("|")
    both = [f"{day} {time}" for day in days[:12] for time in times[:4]]
    return [
        *product(_NUMBERS, numbers),
        *product(_MOMENTS, days + both),
        *product((0.0104166667, 0.75601851852, 1.5), times),
    ]


def _in_libreoffice(cases: list[tuple[float, str]], folder: Path) -> list[str]:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row, (value, code) in enumerate(cases, 1):
        sheet.cell(row, 1, row)
        sheet.cell(row, 2, value).number_format = code
    sheet.column_dimensions["B"].width = 60
    book.save(folder / "formats.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    target = "csv:Text - txt - csv (StarCalc):44,34,76"
    command = ["soffice", profile, "--headless", "--convert-to", target, "formats.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    with (folder / "formats.csv").open(encoding="utf-8") as stream:
        return [text for _, text in csv.reader(stream)]


def _docx_grid() -> Formatter:
    shown = import_module("docx_grid.data.excel_formats").shown
    return lambda value, code: shown(value, code, False).text


def _xlfmt() -> Formatter:
    return import_module("xlfmt").format_value


def _ssf() -> Formatter:
    formatter = import_module("ssf").SSF(errors="raise")
    return lambda value, code: formatter.format(code, value)


def _q2numfmt() -> Formatter:
    return import_module("q2numfmt").format_number


def _ironcalc() -> Formatter:
    model = import_module("ironcalc").create("book", "en", "UTC")

    def format(value: float, code: str) -> str:
        quoted = code.replace('"', '""')
        model.set_user_input(0, 1, 1, f'=TEXT({value},"{quoted}")')
        model.evaluate()
        return model.get_formatted_cell_value(0, 1, 1)

    return format


def _formualizer() -> Formatter:
    book = import_module("formualizer").Workbook()
    book.add_sheet("S")

    def format(value: float, code: str) -> str:
        quoted = code.replace('"', '""')
        book.set_formula("S", 1, 1, f'=TEXT({value},"{quoted}")')
        return book.evaluate_cell("S", 1, 1)

    return format


def _text(format: Formatter, value: float, code: str) -> str:
    try:
        return str(format(value, code))
    except Exception as error:  # noqa: BLE001 - a library's failure is a result here
        return repr(error)


def main() -> None:
    cases = _cases()
    with tempfile.TemporaryDirectory() as folder:
        wanted = _in_libreoffice(cases, Path(folder))
    codes = {code for _, code in cases}
    print(f"{len(codes)} formats, {len(cases):,} cells. Alike but for spaces:")
    for make in _docx_grid, _xlfmt, _ssf, _q2numfmt, _ironcalc, _formualizer:
        try:
            format = make()
        except ImportError:
            print(f"  {make.__name__[1:]:12} not installed")
            continue
        except ValueError as error:  # as ssf does with a current Babel
            print(f"  {make.__name__[1:]:12} fails to start: {error}")
            continue
        found = zip(cases, (_text(format, *case) for case in cases), wanted, strict=True)
        wrong = [each for each in found if "".join(each[1].split()) != "".join(each[2].split())]
        right = len(codes - {code for (_, code), _, _ in wrong})
        print(f"  {make.__name__[1:]:12} {right} formats, {len(cases) - len(wrong):,} cells")
        if "-v" in sys.argv and make is _docx_grid:
            print(*wrong, sep="\n")


if __name__ == "__main__":
    main()
