"""What each peer's process does: `python -m race.NAME derivatives|solve|warm MODEL N OUT.npz`."""

import itertools
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

import numpy as np

from race.problems import Array, Family, Problem

T = TypeVar("T")

TOLERANCE = 1e-6
WARM_SOLVES = 4
ROUNDS = 5
ROUND_SECONDS = 0.2


def points(problem: Problem) -> list[Array]:
    """Return the start and a point near it."""
    return [problem.start, problem.start * (1 + 1e-3 * np.cos(np.arange(problem.start.size)))]


def directions(problem: Problem) -> list[Array]:
    """Return two directions."""
    places = np.arange(problem.start.size)
    return [np.sin(places), np.cos(places)]


def microseconds(call: Callable[[T], object], arguments: list[T]) -> float:
    """Return the mean time of a call in the best round, taking the arguments in turn."""
    turns = itertools.cycle(arguments)
    _round(call, turns)
    return 1e6 * min(_round(call, turns) for _ in range(ROUNDS))


def _round(call: Callable[[T], object], turns: Iterator[T]) -> float:
    calls, began = 0, time.perf_counter()
    while time.perf_counter() - began < ROUND_SECONDS:
        call(next(turns))
        calls += 1
    return (time.perf_counter() - began) / calls


def _timed(solve: Callable[[], Array]) -> dict[str, Any]:
    began = time.perf_counter()
    x = solve()
    return {"x": x, "seconds": time.perf_counter() - began}


def serve(
    families: Mapping[str, Family[T]],
    solver: Callable[[str, T], Callable[[], Array]],
    derivatives: Callable[[str, T], dict[str, Any]] | None = None,
) -> None:
    """Do the task that the command line names, and save its arrays."""
    task, model, n, out = sys.argv[1:]
    problem = families[model].build(int(n))
    if derivatives and task == "derivatives":
        np.savez(out, **derivatives(model, problem))
        return
    solve = solver(model, problem)
    solves = [_timed(solve) for _ in range(WARM_SOLVES if task == "warm" else 1)]
    np.savez(out, **min(solves, key=lambda one: one["seconds"]))
