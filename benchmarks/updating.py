"""How the time that it takes to update a table grows with its rows."""

import random
import time

import docx

import docx_grid

_SIZES = (500, 1000, 2000, 4000)


def _rows(chance: random.Random, labels: range) -> list[list[object]]:
    body = [[f"Depot {n}", *(chance.randrange(10**5) for _ in range(5))] for n in labels]
    chance.shuffle(body)
    return [["Depot", *"ABCDE"], *body]


def updating() -> None:
    print("\nUpdating 6 columns: every figure changes, the rows are shuffled, and a tenth are new")
    for size in _SIZES:
        chance, seconds = random.Random(size), []
        old, new = _rows(chance, range(size)), _rows(chance, range(size // 10, size + size // 10))
        table = docx_grid.add_table(docx.Document(), old)
        for _ in range(2):
            start = time.process_time()
            docx_grid.update_table(table, new)
            seconds.append(time.process_time() - start)
        print(f"  {size:6,} rows {seconds[0]:6.2f} s; the same data again {seconds[1]:6.2f} s")
