"""Adjusts a step of the search so that equality constraints still hold."""

import math
from collections import defaultdict
from collections.abc import Sequence

from docx_grid.layout.problem import Terms


def _dot(first: Terms, second: Terms) -> float:
    return sum(factor * second.get(variable, 0) for variable, factor in first.items())


def without(vector: Terms, basis: Sequence[Terms]) -> Terms:
    """Return the part of a vector that is at right angles to an orthonormal basis."""
    rest = defaultdict(float, vector)
    for unit in basis:
        if abs(share := _dot(vector, unit)) > 1e-12:
            for variable, factor in unit.items():
                rest[variable] -= share * factor
    return {variable: factor for variable, factor in rest.items() if abs(factor) > 1e-9}


def orthonormal(vectors: Sequence[Terms]) -> list[Terms]:
    """Return an orthonormal basis of the space that some vectors span."""
    basis: list[Terms] = []
    for vector in vectors:
        if rest := without(vector, basis):
            length = math.hypot(*rest.values())
            basis.append({variable: factor / length for variable, factor in rest.items()})
    return basis
