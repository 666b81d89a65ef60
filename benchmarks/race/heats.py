"""The parts of the race. Each checks that the contestants agree, then returns what it measured."""

import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from race import processes
from race.casadi_peer import OBJECTIVES as IN_CASADI
from race.constrained_peer import PROGRAMS
from race.problems import FAMILIES
from race.processes import Score

SWEEPS = ["value", "gradient", "firstProduct", "repeatedProduct"]
SOLVE_LIMIT = 30
_NAMES = {"jax": "JAX", "casadi": "CasADi"}


@dataclass(frozen=True)
class Course:
    """The models to race on. A quick course only shows that everything runs."""

    chosen: list[str]
    quick: bool

    @property
    def models(self) -> list[str]:
        """Return the chosen models that have only bounds."""
        return [model for model in self.chosen if model in FAMILIES]

    def size(self, model: str, scale: float = 1) -> int:
        """Return n for a multiple of the course's number of terms."""
        return (FAMILIES.get(model) or PROGRAMS[model]).size(scale * (0.01 if self.quick else 1))

    def parameter(self, *scales: float) -> str:
        """Return the JMH parameter that lists each model at each scale."""
        names = [f"{model}:{self.size(model, s)}" for model in self.models for s in scales]
        return "model=" + ",".join(names)


def peers(model: str) -> list[str]:
    """Return the peers that have a twin of a model."""
    if model in PROGRAMS:
        return ["constrained"]
    return ["jax", "casadi"] if model in IN_CASADI else ["jax"]


def derivatives(course: Course, model: str) -> dict[str, dict[str, float]]:
    """Return the microseconds for each sweep, by contestant."""
    n = course.size(model)
    evaluation = processes.succeed(processes.orthant("eval", model, n, "--direction", "ones"))
    ours = json.loads(evaluation.output)
    expected = {
        "f": [ours["objective"]],
        "g": list(ours["gradient"].values()),
        "hv": list(ours["hvp"].values()),
    }
    times = {}
    for name in peers(model):
        label = _NAMES[name]
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "out.npz")
            processes.succeed(processes.peer(name, "derivatives", model, n, out))
            theirs = dict(np.load(out))
        # Moving all the charges together changes nothing, so that product is only rounding.
        floor = 1e-3 * np.linalg.norm(expected["g"])
        for key, numbers in expected.items():
            if not np.linalg.norm(theirs[key] - numbers) <= 1e-8 * (
                np.linalg.norm(numbers) + floor
            ):
                raise SystemExit(f"{label} and Orthant disagree on {key} of {model}")
        times[label] = {sweep: float(theirs[sweep]) for sweep in SWEEPS}
    scores = processes.jmh("Derivatives", course.quick, "-p", f"model={model}:{n}")
    return {"Orthant": {score.method: score.microseconds for score in scores}} | times


def pair(course: Course, benchmark: str) -> dict[str, float]:
    """Return the microseconds of each side of a JMH benchmark."""
    return {score.method: score.microseconds for score in processes.jmh(benchmark, course.quick)}


def _best_passes(course: Course, pattern: str, *flags: str) -> dict[tuple[str, int], Score]:
    """Return the best of three passes, by model and size, and by threads.

    A shared core can be slow for all the rounds of one pass, which would bend a ratio.
    """
    passes = range(1 if course.quick else 3)
    scores = [score for _ in passes for score in processes.jmh(pattern, course.quick, *flags)]
    scores.sort(key=lambda score: score.microseconds, reverse=True)
    return {(score.model, score.threads): score for score in scores}


def gradients(course: Course, *scales: float) -> dict[tuple[str, int], float]:
    """Return the microseconds for a gradient, by model and size, and by threads."""
    flags = ["-p", course.parameter(*scales), "-p", "threads=1,2"]
    best = _best_passes(course, "Derivatives.gradient", *flags)
    return {key: score.microseconds for key, score in best.items()}


def compiling(course: Course, *scales: float) -> dict[str, Score]:
    """Return the time and memory from text to a first product, by model and size."""
    best = _best_passes(course, "Compiling", "-p", course.parameter(*scales), "-prof", "gc")
    return {score.model: score for score in best.values()}


def huge(course: Course) -> processes.Run:
    """Solve rosenbrock with a hundred times the terms in a 4 GB heap."""
    size = f"n={course.size('rosenbrock', 100)}"
    command = [processes.ORTHANT, "solve", "models/rosenbrock.opt", "--set", size]
    return processes.run(command, java_options="-Xmx4g")


def two_variables(course: Course) -> list[processes.Run]:
    """Return Orthant's and SciPy's whole process on the smallest model."""
    repeats = 1 if course.quick else 11
    ours = [processes.ORTHANT, "solve", "models/two-variables.opt"]
    theirs = [sys.executable, "-m", "race.scipy_peer"]
    processes.succeed(ours)
    processes.succeed(theirs)
    return processes.median_runs([ours, theirs], repeats, SOLVE_LIMIT)


def quantile(course: Course) -> list[processes.Run]:
    """Return Orthant's whole process in a 1 GB heap, and HiGHS's, on the quantile regression."""
    n = 1_000 if course.quick else 100_000
    ours = processes.run(processes.orthant("solve", "quantile", n), java_options="-Xmx1g")
    theirs = processes.succeed([sys.executable, "-m", "race.highs_peer", str(n)])
    if ours.code != 0 or not np.isclose(
        json.loads(ours.output)["objective"], float(theirs.output), rtol=1e-8
    ):
        raise SystemExit("HiGHS and Orthant disagree on the quantile regression")
    return [ours, theirs]
