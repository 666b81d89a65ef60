"""Solves a model with each contestant, cold and warm, and has one referee measure the answers."""

import json
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from race import processes
from race.constrained_peer import PROGRAMS
from race.heats import SOLVE_LIMIT, Course, peers
from race.jax_peer import value_and_gradient
from race.problems import FAMILIES, Array

_SOLVERS = {"jax": "L-BFGS-B on JAX", "casadi": "Ipopt on CasADi", "constrained": "Ipopt on CasADi"}

_WARMS_UP_WITHIN = 2
"""A peer's solve of more seconds than this gains nothing from being repeated in one process."""


@dataclass(frozen=True)
class Solve:
    """A whole process, the solve alone in a warm one, and the answer as the referee measures it.

    The error is the projected gradient, or with constraints their violation.
    """

    run: processes.Run
    constrained: bool
    warm_seconds: float = np.nan
    objective: float = np.nan
    error: float = np.nan

    def reaches(self, best: float) -> bool:
        """Return whether this is as low as the best objective, or is another stationary point."""
        as_low = self.objective <= best + 1e-6 * max(1, abs(best))
        return as_low and self.error <= 1e-6 if self.constrained else as_low or self.error <= 1e-5


def _referee(model: str, n: int) -> Callable[[Array], tuple[float, float]]:
    if model in PROGRAMS:
        return PROGRAMS[model].build(n).measure
    problem = FAMILIES[model].build(n)
    both = value_and_gradient(model, problem)

    def measure(x: Array) -> tuple[float, float]:
        objective, g = both(x)
        return objective, float(np.abs(x - np.clip(x - g, problem.lower, problem.upper)).max())

    return measure


def solves(course: Course, model: str) -> dict[str, Solve]:
    """Return the solve of each contestant, with Orthant's first."""
    n, constrained = course.size(model), model in PROGRAMS
    referee = _referee(model, n)
    with tempfile.TemporaryDirectory() as folder:
        outs = {name: Path(folder, f"{name}.npz") for name in peers(model)}
        commands = [processes.peer(name, "solve", model, n, out) for name, out in outs.items()]
        ours, *theirs = processes.median_runs(
            [processes.orthant("solve", model, n), *commands], 1 if course.quick else 3, SOLVE_LIMIT
        )
        if ours.code != 0:
            raise SystemExit(f"Orthant did not solve {model}")
        free = json.loads(processes.succeed(processes.orthant("eval", model, n)).output)["gradient"]
        values = json.loads(ours.output)["variables"]
        x = np.array([values[name] for name in free])
        (warm,) = processes.jmh("WarmSolve", course.quick, "-p", f"model={model}:{n}")
        results = {"Orthant": Solve(ours, constrained, warm.microseconds / 1e6, *referee(x))}
        for (name, out), run in zip(outs.items(), theirs, strict=True):
            results[_SOLVERS[name]] = Solve(run, constrained)
            if out.exists():
                if np.load(out)["seconds"] < _WARMS_UP_WITHIN:
                    processes.succeed(processes.peer(name, "warm", model, n, out))
                saved = np.load(out)
                seconds = float(saved["seconds"])
                results[_SOLVERS[name]] = Solve(run, constrained, seconds, *referee(saved["x"]))
    return results
