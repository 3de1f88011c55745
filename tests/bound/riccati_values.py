"""Print tests/data/riccati.txt: solutions of y' = a y^2 + b y + c by mpmath.

The formulas are the textbook ones, by the roots of the right-hand side, with
enough digits that their cancellation does no harm.
"""
import math
import random
from typing import Any, Iterator

import mpmath as mp  # type: ignore

mp.mp.dps = 1500
Problem = tuple[float, float, float, float]


def solve(problem: Problem, t: float) -> tuple[Any, Any]:
    """Return y(t), which means nothing past blow-up, and the blow-up time."""
    a, b, c, y0 = map(mp.mpf, problem)
    if a == 0:
        y = y0 + c * t if b == 0 else (y0 + c / b) * mp.exp(b * t) - c / b
        return y, mp.inf
    delta, centre = b * b - 4 * a * c, -b / (2 * a)
    root = mp.sqrt(abs(delta))
    if delta == 0:
        gap = y0 - centre
        return (centre + gap / (1 - a * gap * t),
                1 / (a * gap) if gap > 0 else mp.inf)
    if delta < 0:
        phase = mp.atan((2 * a * y0 + b) / root)
        return (centre + root / (2 * a) * mp.tan(root * t / 2 + phase),
                (mp.pi - 2 * phase) / root)
    upper, lower = centre + root / (2 * a), centre - root / (2 * a)
    ratio = (y0 - upper) / (y0 - lower)
    growth = ratio * mp.exp(root * t)
    return ((upper - lower * growth) / (1 - growth),
            -mp.log(ratio) / root if y0 > upper else mp.inf)


def coefficients() -> Iterator[tuple[float, float, float]]:
    """Yield the regimes, their borders, and the ends of a double's range."""
    yield from [(0, 0, 0.7), (3, 0, 0.7), (3, 0, 0), (1e-200, 0, 1e-200)]
    for b in (3.0, -3.0):
        yield from [(0, b, 0.7), (0, b * 1e-18, 0.7), (2, b, 0), (2, b, 9)]
        for ratio in (1e-300, 1e-100, 1e-17, 1e-8, 0.5, 1 - 1e-6, 1 - 1e-12,
                      1 - 2**-52, 1, 1 + 2**-52, 1 + 1e-12, 1 + 1e-6, 1e20):
            yield 2, b, ratio * b * b / 8
        yield from [(1e-200, b * 1e-50, 1e-200), (1e160, b * 1e170, 1e160)]


def main() -> None:
    """Print a line for each problem and time."""
    rng = random.Random(1)
    print("a b c y0 t y blowup_time, from tests/bound/riccati_values.py")
    for a, b, c in coefficients():
        rate = abs(b) + math.sqrt(a) * math.sqrt(c) or 1.0
        for y0 in (0.0, float(f"{rng.uniform(0.01, 2) * rate / (a or 1):.2}")):
            problem = (a, b, c, y0)
            if c == 0 and y0 == 0:
                continue
            blowup = float(solve(problem, 0)[1])
            end = blowup if math.isfinite(blowup) else 200 / max(rate, 1e-3)
            for t in (float(f"{part * end:.3}") for part in (1e-9, 0.1, 0.9)):
                print(*problem, t, float(solve(problem, t)[0]), blowup)


if __name__ == "__main__":
    main()
