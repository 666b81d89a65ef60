"""Draws how many times faster than the faster peer Orthant is."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from race.tables import Ratios

_WIN, _LOSS = "#2a6f97", "#c8553d"


def draw(ratios: Ratios, path: Path) -> None:
    """Write one panel of bars for each measure, on a logarithmic scale."""
    models = list(dict.fromkeys(model for by_model in ratios.values() for model in by_model))
    figure = Figure(figsize=(2.7 * len(ratios), 1 + 0.26 * len(models)), layout="constrained")
    panels = figure.subplots(1, len(ratios), sharex=True, sharey=True, squeeze=False)[0]
    for axes, (measure, by_model) in zip(panels, ratios.items(), strict=True):
        values = list(by_model.values())
        colours = [_WIN if value >= 1 else _LOSS for value in values]
        places = [models.index(model) for model in by_model]
        bars = axes.barh(places, [value - 1 for value in values], left=1, color=colours)
        axes.bar_label(bars, [f"{value:.1f}×" for value in values], padding=3)
        axes.axvline(1, color="black", linewidth=0.8)
        axes.set(title=measure, xscale="log")
        axes.spines[:].set_visible(False)
        axes.tick_params(which="both", length=0, labelbottom=False)
    every = [value for by_model in ratios.values() for value in by_model.values()]
    panels[0].set_xlim(min(*every, 1.8) / 2, max(*every, 1) * 2)
    panels[0].set_yticks(range(len(models)), models)
    panels[0].invert_yaxis()
    figure.supxlabel("the faster peer's time ÷ Orthant's", fontsize="medium")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "orthant"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
