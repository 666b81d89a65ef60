"""Writes the race's models with Pyomo, and times a gradient from each .nl file against its .opt.

Each model has about 100,000 terms. An argument such as 0.1 scales the sizes.
"""

import math
import subprocess
import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any

import pyomo.environ as pyo

from race.problems import FEATURES, RANK

# Pyomo has no type hints.
Model = Any
Expression = Any


def count(first: int, last: int) -> range:
    return range(first, last + 1)


def charges(m: Model, n: int) -> Expression:
    m.p = p = pyo.Var(
        count(1, n), count(1, 3), initialize=lambda _, i, k: 0.5 + 0.45 * math.sin(i * i * k + k)
    )
    return sum(
        1 / pyo.sqrt(sum((p[i, k] - p[j, k]) ** 2 for k in count(1, 3)))
        for i in count(1, n)
        for j in count(i + 1, n)
    )


def coupled(m: Model, n: int) -> Expression:
    m.x = x = pyo.Var(count(1, n), initialize=1 / n)
    spread = sum(x[i] * pyo.log(x[i]) + x[i] * math.sin(i) for i in x)
    return spread + 50 * (sum(x.values()) - 1) ** 2


def factorization(m: Model, n: int) -> Expression:
    side, rank = count(1, n), count(1, RANK)
    m.w = w = pyo.Var(side, rank, initialize=lambda _, i, k: 0.3 + 0.2 * math.sin(7 * i * k))
    m.t = t = pyo.Var(rank, side, initialize=lambda _, k, j: 0.3 + 0.2 * math.cos(11 * j * k))

    def residual(i: int, j: int) -> Expression:
        target = 0.05 * math.sin(i * j) ** 2 + sum(
            max(0, math.sin(i * k * k + k)) * max(0, math.cos(j * (k + 0.5) ** 2)) for k in rank
        )
        return target - sum(w[i, k] * t[k, j] for k in rank)

    return sum(residual(i, j) ** 2 / 2 for i, j in product(side, side))


def logistic(m: Model, n: int) -> Expression:
    m.w = w = pyo.Var(count(1, FEATURES), initialize=0.1)

    def loss(i: int) -> Expression:
        a = {j: math.sin(i * j + j**2) + 0.5 * math.cos(i) for j in w}
        score = sum(a[j] * math.cos(j) for j in w) + 3 * math.sin(0.37 * i**1.5)
        return pyo.log(1 + pyo.exp((-1 if score > 0 else 1) * sum(a[j] * w[j] for j in w)))

    return sum(loss(i) for i in count(1, n))


def rosenbrock(m: Model, n: int) -> Expression:
    m.x = x = pyo.Var(count(1, n), initialize=0.5)
    return sum(100 * (x[i + 1] - x[i] ** 2) ** 2 + (1 - x[i]) ** 2 for i in count(1, n - 1))


def surface(m: Model, n: int) -> Expression:
    h = 1 / (n + 1)

    def start(_: Model, i: int, j: int) -> float:
        on_block = abs(i * h - 0.5) <= 0.25 and abs(j * h - 0.5) <= 0.25
        return max(1 - (2 * i * h - 1) ** 2, float(on_block))

    def slant(along: Expression, across: Expression) -> Expression:
        return pyo.sqrt(1 + (along**2 + across**2) / h**2)

    m.v = v = pyo.Var(count(0, n + 1), count(0, n + 1), initialize=start)
    return (h**2 / 2) * sum(
        slant(v[i + 1, j] - v[i, j], v[i, j + 1] - v[i, j])
        + slant(v[i + 1, j + 1] - v[i, j + 1], v[i + 1, j + 1] - v[i + 1, j])
        for i, j in product(count(0, n), repeat=2)
    )


def torsion(m: Model, n: int) -> Expression:
    m.v = v = pyo.Var(count(0, n + 1), count(0, n + 1), initialize=0)
    strain = sum(
        ((v[i + 1, j] - v[i, j]) ** 2 + (v[i, j + 1] - v[i, j]) ** 2) / 2
        for i, j in product(count(0, n), repeat=2)
    )
    return strain - 5 / (n + 1) ** 2 * sum(v[i, j] for i, j in product(count(1, n), repeat=2))


SIZES: dict[Callable[[Model, int], Expression], int] = {
    charges: 448,
    coupled: 100_000,
    factorization: 316,
    logistic: 2_000,
    rosenbrock: 100_000,
    surface: 224,
    torsion: 316,
}


def main(scale: str = "1") -> None:
    folder = Path("target/nl")
    folder.mkdir(exist_ok=True)
    pairs = []
    for objective, size in SIZES.items():
        n = max(2, round(size * float(scale)))
        model = pyo.ConcreteModel()
        model.f = pyo.Objective(expr=objective(model, n))
        file = str(folder / f"{objective.__name__}.nl")
        model.write(file)
        pairs += [f"{objective.__name__}:{n}", file]
    timer = ["java", "-cp", "target/benchmarks.jar", "dev.orthant.benchmarks.NlAgainstOpt"]
    subprocess.run([*timer, *pairs], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
