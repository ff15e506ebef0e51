"""Total height beside equal columns, the CSS automatic layout, and the proved optimum."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import mean

from benchmarks import inputs
from benchmarks.optimum import least_height, optimum
from docx_grid.errors import GridError
from docx_grid.layout.css_auto import distributed, per_column
from docx_grid.layout.min_widths import width_needs
from docx_grid.layout.problem import Problem, tightest_lines
from docx_grid.layout.result import at_widths
from docx_grid.layout.solve import solve
from docx_grid.plan.options import options_for
from docx_grid.plan.planner import placed_as_is
from docx_grid.word.file import WordFile
from docx_grid.word.live import open_document
from docx_grid.word.source import WordSource


def problems_in(document: WordSource) -> Iterator[Problem]:
    """Each outermost table that must wrap, free to take the whole text column."""
    for place in document.locations():
        if place.parent or place.is_copy:
            continue
        try:
            problem = placed_as_is(document.read(place, options_for()), place.container).problem
        except GridError as error:
            print(f"  passing over {place}: {error}")
            continue
        if sum(per_column(problem.columns, width_needs(problem).lines)) > problem.container:
            yield replace(problem, exact_rows={})


def random_problems(count: int, spans: bool) -> Iterator[Problem]:
    chance = random.Random(6)
    tables = (inputs.varied(chance, spans) for _ in range(count))
    return problems_in(open_document(inputs.document_of(tables)))


def must_split(problems: Iterable[Problem]) -> Iterator[Problem]:
    """Those whose words cannot all be whole. One with an address may break more than it must."""
    for problem in problems:
        needs = width_needs(problem)
        is_crowded = tightest_lines(problem.columns, needs.words)[-1] > problem.container
        if is_crowded and not needs.addresses:
            yield problem


def crowded_problems(count: int, spans: bool) -> Iterator[Problem]:
    chance = random.Random(7)
    tables = (inputs.crowded(chance, spans) for _ in range(count))
    return must_split(problems_in(open_document(inputs.document_of(tables))))


def heights(problem: Problem) -> list[float]:
    """With equal columns, by CSS, and solved."""
    count, demands = problem.columns, width_needs(problem)
    most = per_column(count, demands.lines)
    automatic = distributed(per_column(count, demands.words, most), most, problem.container)
    others = [at_widths(problem, each) for each in ([problem.container / count] * count, automatic)]
    return [layout.height for layout in (*others, solve(problem))]


def compare(name: str, problems: Iterable[Problem]) -> None:
    tried = [(problem, least_height(problem)) for problem in problems]
    proved = [(heights(problem), least) for problem, least in tried if least]
    print(f"  {name}: {len(proved)} of {len(tried)} wrapping tables have a proved optimum")
    for number, method in enumerate(
        ("equal columns", "CSS automatic", "docx-grid") if proved else ()
    ):
        ratios = [found[number] / least for found, least in proved]
        total = sum(found[number] for found, _ in proved) / sum(least for _, least in proved)
        print(
            f"    {method:14} total {total:.3f}  mean {mean(ratios):.3f}  worst {max(ratios):.3f}"
        )


def compare_splitting(name: str, problems: Iterable[Problem]) -> None:
    tried = [(solve(problem), optimum(problem, 3, may_split=True)) for problem in problems]
    proved = [(layout, *best) for layout, best in tried if best]
    print(f"  {name}: {len(proved)} of {len(tried)} tables that must split have a proved optimum")
    if ratios := [layout.height / least for layout, _, least in proved]:
        more = sum(layout.splits > fewest for layout, fewest, _ in proved)
        print(f"    docx-grid      mean {mean(ratios):.3f}  worst {max(ratios):.3f}", end="")
        print(f"  {more} split more words than they must")


def quality(documents: list[Path]) -> None:
    print("\nHeight, as a multiple of the optimum")
    compare("random, without spans", random_problems(40, spans=False))
    compare("random, with spans", random_problems(40, spans=True))
    compare_splitting("random, without spans", crowded_problems(60, spans=False))
    compare_splitting("random, with spans", crowded_problems(60, spans=True))
    if documents:
        found = [each for path in documents for each in problems_in(WordFile.open(path))]
        compare("the given documents", found)
        compare_splitting("the given documents", must_split(found))
