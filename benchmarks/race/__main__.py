"""The race's command line."""

import argparse
from pathlib import Path

from race import chart, tables
from race.constrained_peer import PROGRAMS
from race.heats import Course
from race.problems import FAMILIES

_MODELS = [*FAMILIES, *PROGRAMS]
_PARTS = {
    "derivatives": tables.derivatives,
    "solves": tables.solves,
    "constrained": tables.constrained,
    "growth": tables.growth,
    "duels": tables.duels,
}


def main() -> None:
    """Run the chosen parts, print their tables and draw the chart."""
    parser = argparse.ArgumentParser("benchmarks/run", description="Races Orthant and its peers.")
    parser.add_argument("--parts", nargs="+", choices=_PARTS, default=list(_PARTS))
    parser.add_argument("--models", nargs="+", choices=_MODELS, default=_MODELS)
    parser.add_argument("--quick", action="store_true", help="only check that everything runs")
    options = parser.parse_args()

    ratios: tables.Ratios = {}
    for part in options.parts:
        for measure, more in _PARTS[part](Course(options.models, options.quick)).items():
            ratios[measure] = ratios.get(measure, {}) | more
    if ratios:
        chart.draw(ratios, Path("target/race.svg"))
        print("\nThe chart is in benchmarks/target/race.svg.")


if __name__ == "__main__":
    main()
