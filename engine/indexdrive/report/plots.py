"""The report's plots, as SVG. Their text stays text, so the browser's fonts show Japanese."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable
from typing import Any

from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text, format_number
from indexdrive.drive.result import Result
from indexdrive.report import plot_data

BLUE, ORANGE, RED, GREEN, GREY = "#1f5fa8", "#d9822b", "#c0392b", "#2e8b57", "#666666"

_STYLE = {
    "svg.fonttype": "none",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.grid": True,
    "grid.color": "#e4e4e4",
    "axes.axisbelow": True,
    "legend.frameon": False,
}


def plots(result: Result, lang: str) -> list[tuple[Text, str]]:
    """Each plot that the result has figures for, with its title."""
    figures = plot_data.Figures(result)
    wanted: list[
        tuple[Text, bool, float, Callable[[Any, Result, plot_data.Figures, str], None]]
    ] = [
        (plot_data.CYCLE, plot_data.has_cycle(figures), 4.0, _cycle),
        (plot_data.STOP, bool(result.stop_torques), 3.2, _stop),
        (plot_data.WINDOW, "trip_usable_min" in figures, 2.4, _window),
    ]
    drawn = []
    for title, has_figures, height, draw in wanted:
        if not has_figures:
            continue
        # Another salt for each, so that the ids of the SVGs in one page differ.
        style = _STYLE | {"svg.hashsalt": draw.__name__}
        with need_library("matplotlib").rc_context(style), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
            figure = need_library("matplotlib.figure").Figure((7, height), layout="constrained")
            draw(figure, result, figures, lang)
            svg = io.StringIO()
            figure.savefig(
                svg, format="svg", metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"])
            )
        drawn.append((title, "<svg" + svg.getvalue().partition("<svg")[2]))
    return drawn


def _cycle(figure: Any, result: Result, figures: plot_data.Figures, lang: str) -> None:
    turned, speeds, torques = plot_data.cycle_curves(result, figures)
    top, bottom = figure.subplots(2, sharex=True)
    speed = top.twinx()
    for axes, curves, style, colour in ((top, turned, "-", BLUE), (speed, speeds, "--", ORANGE)):
        axes.plot(curves.angles, curves.lines[0][1], style, color=colour)
        axes.set_ylabel(curves.up.render(lang), color=colour)
    speed.grid(False)
    _draw(bottom, torques, [("-", BLUE), ("--", ORANGE), (":", GREY)], lang)


def _stop(figure: Any, result: Result, figures: plot_data.Figures, lang: str) -> None:
    axes = figure.subplots()
    label = plot_data.level_name(figures, "Td1_peak").render(lang)
    axes.plot(*figures.read("theta_worst", "Td1_peak"), "o", color=BLUE, label=label)
    styles = [("-", BLUE), (":", GREY), (":", RED), (":", ORANGE)]
    _draw(axes, plot_data.stop_curves(result, figures), styles, lang)
    _legend(axes, columns=1)  # Its names are long.
    axes.set_ylim(0, axes.get_ylim()[1] * 1.05)


def _window(figure: Any, result: Result, figures: plot_data.Figures, lang: str) -> None:
    """Every bar is a torque at the limiter; the trip's scatter must clear them all."""
    axes = figure.subplots()
    bars = plot_data.window_bars(result, figures)
    names, torques = zip(*bars, strict=True)
    colours = [BLUE] + [RED] * (len(bars) - 1)
    drawn = axes.barh([name.render(lang) for name in names], torques, 0.5, color=colours)
    axes.bar_label(drawn, [format_number(float(each)) for each in torques], padding=3)
    low, high, least, most = figures.read(
        "trip_low", "trip_high", "trip_usable_min", "trip_usable_max"
    )
    if least < most:
        label = Text("Usable settings").render(lang)
        axes.axvspan(least, most, color=GREEN, alpha=0.15, lw=0, label=label, zorder=0)
    label = Text("Trips between").render(lang) + f" {format_number(low)}–{format_number(high)}"
    axes.axvspan(low, high, facecolor="none", edgecolor=ORANGE, hatch="///", label=label)
    axes.set_xlim(0, max(*torques, high) * 1.15)
    axes.set_ylim(len(bars) - 0.4, -0.6)
    axes.set_xlabel(plot_data.AT_LIMITER.render(lang))
    _legend(axes)


def _draw(axes: Any, curves: plot_data.Curves, styles: list[tuple[str, str]], lang: str) -> None:
    for (name, points), (style, colour) in zip(curves.lines, styles, strict=False):
        axes.plot(curves.angles, points, style, color=colour, label=name.render(lang))
    axes.set_xlim(0, max(curves.angles))
    axes.set_xlabel(curves.across.render(lang))
    axes.set_ylabel(curves.up.render(lang))
    _legend(axes)


def _legend(axes: Any, columns: int = 2) -> None:
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, borderaxespad=0.2)
