"""The data, starts and bounds of the models, for the peers.

Fixed variables are left out, as an expert would; the others keep Orthant's order.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
T = TypeVar("T")

RANK = 5
FEATURES = 50
CLUSTERS = 4
COMPLETION_RANK = 8
INPUTS, UNITS = 9, 12
CLASSES, CLASS_FEATURES = 10, 30
PEAKS = 12


@dataclass(frozen=True)
class Problem:
    """One model at one size."""

    n: int
    start: Array
    lower: Array | float
    upper: Array | float = np.inf
    data: tuple[NDArray[Any], ...] = ()


def _count(n: int) -> Array:
    return np.arange(1.0, n + 1)


def _charges(n: int) -> Problem:
    i, k = _count(n)[:, None], _count(3)
    return Problem(n, (0.5 + 0.45 * np.sin(i * i * k + k)).ravel(), 0.0, 1.0)


def _coupled(n: int) -> Problem:
    # The peers evaluate on the bound, where x·log(x) is NaN, so they get the nearest safe one.
    return Problem(n, np.full(n, 1 / n), 1e-12, data=(np.sin(_count(n)),))


def _factorization(n: int) -> Problem:
    i, k = _count(n), _count(RANK)
    left = np.maximum(0, np.sin(np.outer(i, k * k) + k))
    right = np.maximum(0, np.cos(np.outer((k + 0.5) ** 2, i)))
    w = 0.3 + 0.2 * np.sin(7 * np.outer(i, k))
    t = 0.3 + 0.2 * np.cos(11 * np.outer(k, i))
    target = left @ right + 0.05 * np.sin(np.outer(i, i)) ** 2
    return Problem(n, np.concatenate([w.ravel(), t.ravel()]), 0.0, data=(target,))


def _logistic(n: int) -> Problem:
    i, j = _count(n), _count(FEATURES)
    a = np.sin(np.outer(i, j) + j**2) + 0.5 * np.cos(i)[:, None]
    label = np.where(a @ np.cos(j) + 3 * np.sin(0.37 * i**1.5) > 0, 1.0, -1.0)
    return Problem(n, np.full(FEATURES, 0.1), 0.0, data=(-label[:, None] * a,))


def _rosenbrock(n: int) -> Problem:
    return Problem(n, np.full(n, 0.5), -2.0, 0.9 + 0.2 * (_count(n) % 2))


def _surface(n: int) -> Problem:
    place = np.arange(n + 2) * (1 / (n + 1))
    rim = np.tile((1 - (2 * place - 1) ** 2)[:, None], n + 2)
    middle = np.abs(place[1:-1] - 0.5) <= 0.25
    block = np.outer(middle, middle).astype(np.float64).ravel()
    start = np.maximum(rim[1:-1, 1:-1].ravel(), block)
    rim[1:-1, 1:-1] = 0
    return Problem(n, start, block, 10.0, data=(rim,))


def _torsion(n: int) -> Problem:
    distance = np.minimum(_count(n), n + 1 - _count(n)) / (n + 1)
    reach = np.minimum.outer(distance, distance).ravel()
    return Problem(n, np.zeros(n * n), -reach, reach)


def _mixture(n: int) -> Problem:
    i, k, d = _count(n)[:, None], _count(CLUSTERS), _count(2)
    noise = np.sin(i * i + d) + np.sin(3 * i * i * d) + np.cos(i * (i + 5 * d))
    points = 3 * np.sin(1.6 * (i % CLUSTERS) + 1.5 * d) + 0.7 * noise
    centres = np.sin(1.6 * k[:, None] + 1.5 * d + 0.5)
    start = np.concatenate([centres.ravel(), np.full(CLUSTERS, 1.5), 0.1 * k])
    counts = [2 * CLUSTERS, CLUSTERS, CLUSTERS]
    lower, upper = np.repeat([-np.inf, 0.05, -10], counts), np.repeat([np.inf, 10, 10], counts)
    return Problem(n, start, lower, upper, (points.T.copy(),))


def _completion(n: int) -> Problem:
    side = n // 100 + 8
    e, i, k = _count(n), _count(side)[:, None], _count(COMPLETION_RANK)
    row, col = e % side + 1, np.floor(side * (np.sin(e * e) * 1000 % 1)) + 1
    product = np.sin(np.outer(row**2, k) + k) * np.cos(np.outer(col**2, k) + 3 * k)
    seen = product.sum(axis=1) + 0.1 * np.sin(7 * e * e)
    start = 0.3 * np.concatenate([np.sin(i**3 + 5 * k * i), np.cos(i**3 + 7 * k * i)]).ravel()
    return Problem(
        n, start, -np.inf, data=(seen, row.astype(np.int32) - 1, col.astype(np.int32) - 1)
    )


def _network(n: int) -> Problem:
    i, j, h = _count(n), _count(INPUTS), _count(UNITS)
    x = np.sin(np.outer(i * i, j) + j)
    y = (
        np.sin(2 * x[:, 0] * x[:, 1])
        + x[:, 2] ** 2
        - x[:, 3] * x[:, 4]
        + 0.1 * np.sin(5 * i * i + 1)
    )
    w = 0.5 * np.sin(np.outer(h * h, j) + 3 * j)
    start = np.concatenate([w.ravel(), 0.3 * np.cos(h * h), 0.3 * np.sin(7 * h)])
    return Problem(n, start, -np.inf, data=(x, y))


def _softmax(n: int) -> Problem:
    i, j, k = _count(n), _count(CLASS_FEATURES), _count(CLASSES)
    x = np.sin(np.outer(i * i, j) + j) + 0.4 * np.cos(np.outer(i % CLASSES + 1, j * j))
    chosen = np.equal.outer(i % CLASSES + 1, k).astype(np.float64)
    return Problem(n, 0.01 * np.sin(np.outer(k, j)).ravel(), -np.inf, data=(x, chosen))


def _denoising(n: int) -> Problem:
    i, j = _count(n)[:, None], _count(n)
    disc = (2 * i - n) ** 2 + (2 * j - n) ** 2 <= n**2 / 2.5
    noisy = np.where(disc, 0.8, 0.1) + 0.25 * np.sin(i * i * j + 3 * j * j)
    return Problem(n, np.full(n * n, 0.5), 0.0, 1.0, (noisy,))


def _garch(n: int) -> Problem:
    t = _count(n)
    noise = np.sin(t * t) + np.sin(3 * t * t + 1) + np.cos(5 * t * t)
    change = 0.05 + noise * (1 + 0.5 * np.sin(t / 40) + 0.3 * np.sin(t / 7))
    lower, upper = np.array([-np.inf, 1e-6, 0, 0]), np.array([np.inf, np.inf, 1, 0.999])
    return Problem(n, np.array([0.1, 0.2, 0.1, 0.7]), lower, upper, (change,))


def _peaks(n: int) -> Problem:
    i, k = _count(n), _count(PEAKS)
    at = i / n
    offset = (at[:, None] - (k - 0.5 + 0.2 * np.cos(3 * k)) / PEAKS) / (
        0.02 + 0.005 * np.sin(2 * k)
    )
    signal = 0.3 + 0.2 * at + 0.02 * np.sin(i * i) + np.exp(-(offset**2)) @ (1 + 0.5 * np.sin(k))
    start = np.concatenate([np.ones(PEAKS), (k - 0.5) / PEAKS, np.full(PEAKS, 0.025), [0.1, 0.1]])
    counts = [PEAKS, PEAKS, PEAKS, 2]
    lower = np.repeat([0, 0, 0.002, -np.inf], counts)
    return Problem(n, start, lower, np.repeat([np.inf, 1, 0.2, np.inf], counts), (at, signal))


@dataclass(frozen=True)
class Family(Generic[T]):
    """A model of any size: it has about n**order terms."""

    build: Callable[[int], T]
    usual: int
    order: int

    def size(self, scale: float) -> int:
        """Return the n that gives `scale` times the usual number of terms."""
        return max(2, round(self.usual * float(scale ** (1 / self.order))))


FAMILIES = {
    "charges": Family(_charges, 200, 2),
    "completion": Family(_completion, 100_000, 1),
    "coupled": Family(_coupled, 100_000, 1),
    "denoising": Family(_denoising, 256, 2),
    "factorization": Family(_factorization, 150, 2),
    "garch": Family(_garch, 20_000, 1),
    "logistic": Family(_logistic, 10_000, 1),
    "mixture": Family(_mixture, 20_000, 1),
    "network": Family(_network, 2_000, 1),
    "peaks": Family(_peaks, 5_000, 1),
    "rosenbrock": Family(_rosenbrock, 100_000, 1),
    "softmax": Family(_softmax, 5_000, 1),
    "surface": Family(_surface, 150, 2),
    "torsion": Family(_torsion, 200, 2),
}
