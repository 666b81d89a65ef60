"""Runs each part of the race and prints it as Markdown."""

import statistics
import sys
from collections.abc import Iterable, Iterator

from race import heats, solving
from race.heats import SOLVE_LIMIT, SWEEPS, Course
from race.solving import Solve

Ratios = dict[str, dict[str, float]]
"""For each measure and model, the faster peer's time over Orthant's."""

_SWEEP_NAMES = ["value", "gradient", "first product", "repeated product"]


def _table(title: str, head: list[str], rows: Iterable[list[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [head, ["---"] * len(head), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)


def _announced(part: str, models: list[str]) -> Iterator[str]:
    for model in models:
        print(f"{part}: {model}", file=sys.stderr)
        yield model


def _figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:#.3g}"


def _mean(ratios: dict[str, float]) -> str:
    return f"**{statistics.geometric_mean(ratios.values()):.2f}**"


def derivatives(course: Course) -> Ratios:
    """Print the warm sweeps."""
    if not course.models:
        return {}
    ratios: Ratios = {name: {} for name in _SWEEP_NAMES}
    rows = []
    for model in _announced("derivatives", course.models):
        times = heats.derivatives(course, model)
        rows.append([model])
        for sweep, name in zip(SWEEPS, _SWEEP_NAMES, strict=True):
            ours, *peers = (each[sweep] for each in times.values())
            ratios[name][model] = min(peers) / ours
            rows[-1].append(" / ".join(map(_figure, [ours, *peers])))
    rows.append(["faster peer ÷ Orthant, geometric mean", *map(_mean, ratios.values())])
    _table("Microseconds: Orthant / JAX / CasADi", ["model", *_SWEEP_NAMES], rows)
    return {name: ratios[name] for name in ["gradient", "repeated product"]}


def _solve_row(model: str, name: str, solve: Solve, best: float) -> list[str]:
    run = solve.run
    if run.code != 0:
        ending = f"over {SOLVE_LIMIT} s" if run.seconds >= SOLVE_LIMIT else "failed"
        return [model, name, ending, "", f"{run.megabytes:,.0f}", "", ""]
    return [
        model,
        name,
        f"{run.seconds:.2f}" + ("" if solve.reaches(best) else " (stopped short)"),
        _figure(solve.warm_seconds),
        f"{run.megabytes:,.0f}",
        f"{solve.objective:.9g}",
        f"{solve.error:.0e}",
    ]


def _solves(course: Course, models: list[str], title: str, error: str) -> Ratios:
    """Print each contestant's solve, and then the ratios.

    A peer that stops short is passed over if another arrives, and else keeps its own time.
    """
    if not models:
        return {}
    cold, warm, rows = {}, {}, []
    for model in _announced("solves", models):
        results = solving.solves(course, model)
        best = min(solve.objective for solve in results.values() if solve.run.code == 0)
        ours, *peers = results.values()
        if not ours.reaches(best):
            raise SystemExit(f"Orthant stopped short on {model}")
        ended = [peer for peer in peers if peer.run.code == 0]
        counted = [peer for peer in ended if peer.reaches(best)] or ended
        cold[model] = min(peer.run.seconds for peer in counted) / ours.run.seconds
        warm[model] = min(peer.warm_seconds for peer in counted) / ours.warm_seconds
        rows += [_solve_row(model, name, solve, best) for name, solve in results.items()]
    _table(title, ["model", "solver", "process, s", "warm, s", "peak MB", "objective", error], rows)
    ratios = [[model, f"{cold[model]:.2f}", f"{warm[model]:.2f}"] for model in models]
    ratios.append(["geometric mean", _mean(cold), _mean(warm)])
    _table(f"{title}: faster peer ÷ Orthant", ["model", "whole process", "warm"], ratios)
    return {"warm solve": warm, "whole process": cold}


def solves(course: Course) -> Ratios:
    """Print the solves with bounds alone."""
    return _solves(course, course.models, "Solves with bounds", "gradient")


def constrained(course: Course) -> Ratios:
    """Print the solves with general constraints."""
    models = [model for model in course.chosen if model not in course.models]
    return _solves(course, models, "Solves with constraints", "violation")


def growth(course: Course) -> Ratios:
    """Print what threads gain, and what ten times the terms cost."""
    gradient = heats.gradients(course, 0.001, 1, 10)
    compiling = heats.compiling(course, 1, 10)
    rows = []
    for model in course.models:
        small, usual, large = (f"{model}:{course.size(model, s)}" for s in (0.001, 1, 10))
        ratios = [
            gradient[small, 1] / gradient[small, 2],
            gradient[large, 1] / gradient[large, 2],
            compiling[large].microseconds / compiling[usual].microseconds,
            gradient[large, 2] / gradient[usual, 2],
            compiling[large].megabytes / compiling[usual].megabytes,
        ]
        rows.append([model, *(f"{ratio:.2f}" for ratio in ratios)])
    threads = ["2 threads, terms ÷ 1000", "2 threads, terms × 10"]
    head = ["model", *threads, "compile × 10", "gradient × 10", "memory × 10"]
    _table("Speed-up from threads, and growth with the terms", head, rows)
    huge = heats.huge(course)
    ending = "optimal" if huge.code == 0 else "not solved"
    print(
        f"\nrosenbrock with n = {course.size('rosenbrock', 100):,} in a 4 GB heap: {ending} in"
        f" {huge.seconds:.1f} s, peak {huge.megabytes:,.0f} MB."
    )
    return {}


def duels(course: Course) -> Ratios:
    """Print the contests with one peer each."""
    fused, fit = heats.pair(course, "HandFused"), heats.pair(course, "EmbeddedFit")
    ours, scipy = heats.two_variables(course)
    lifted, highs = heats.quantile(course)
    contests = [
        ("rosenbrock product, µs", "a hand-fused loop", fused["orthant"], fused["byHand"]),
        ("small embedded fit, µs", "Commons Math", fit["orthant"], fit["commonsMath"]),
        ("two variables, whole process, s", "SciPy", ours.seconds, scipy.seconds),
        ("quantile regression, whole process, s", "SciPy's HiGHS", lifted.seconds, highs.seconds),
    ]
    rows = [[job, peer, _figure(a), _figure(b), f"{a / b:.2f}"] for job, peer, a, b in contests]
    _table("Against one peer", ["job", "peer", "Orthant", "peer", "Orthant ÷ peer"], rows)
    return {}
