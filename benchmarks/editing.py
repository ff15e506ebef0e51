"""What an interactive editor pays, beside a full layout of the same table."""

import random
import time
from collections.abc import Callable
from statistics import mean

import docx_grid
from benchmarks import inputs


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def editing() -> None:
    chance = random.Random(5)
    document = inputs.document_of([inputs.records(chance, 1000, 10)], inches=11)
    table = document.tables[0]
    full = min(seconds(docx_grid.edit(table).layout) for _ in range(3))
    grid = docx_grid.edit(table)
    columns, rows = grid.layout()
    first = seconds(lambda: grid.hit(1, 1))

    def hit() -> None:
        grid.hit(chance.uniform(0, columns[-1]), chance.uniform(0, rows[-1]))

    def retype() -> None:
        grid.set_text((chance.randrange(10, 99), 0), f"K{chance.randrange(10)}")
        grid.layout()

    costs = {
        "the first hit test, which builds the tiles": first,
        "each later hit test": mean(map(seconds, [hit] * 1000)),
        "the first text change within slack": seconds(retype),
        "each later one": mean(map(seconds, [retype] * 50)),
    }
    print(f"\nEditing a table of 1,000 x 10, whose full layout takes {full:.2f} s")
    for name, cost in costs.items():
        print(f"  {name:44} {cost / full:8.3%}")
