"""Computes column widths as browsers and Word do, from least and greatest widths alone."""

from collections.abc import Sequence

from docx_grid.layout.problem import Needs


def per_column(columns: int, needs: Needs, weights: Sequence[float] = ()) -> list[float]:
    """Return column widths that meet the needs, sharing a span's shortfall in proportion."""
    widths = [0.0] * columns
    for (start, end), need in sorted(needs.items(), key=lambda item: item[0][1] - item[0][0]):
        if (short := need - sum(widths[start:end])) > 0:
            shares = list((weights or widths)[start:end])
            shares = shares if all(shares) else [1.0] * (end - start)
            for number, share in enumerate(shares, start):
                widths[number] += short * share / sum(shares)
    return widths


def distributed(least: Sequence[float], most: Sequence[float], total: float) -> list[float]:
    """Share `total` among columns, between their least and greatest widths.

    The widths add up to more than `total` if `least` does (CSS 2.1, section 17.5.2.2).
    """
    most = list(map(max, least, most))
    if total >= sum(most):
        return scaled(most, total)
    share = max(total - sum(least), 0) / max(sum(most) - sum(least), 1e-9)
    return [low + (high - low) * share for low, high in zip(least, most, strict=True)]


def scaled(widths: Sequence[float], total: float) -> list[float]:
    """Return the widths scaled in proportion, so that they add up to `total`."""
    whole = sum(widths)
    return [total * (width / whole if whole else 1 / len(widths)) for width in widths]
