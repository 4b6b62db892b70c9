"""The report's plots as a workbook's own charts, which show any language without our fonts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text
from indexdrive.drive.result import Result
from indexdrive.files.sheets import writing
from indexdrive.report import plot_data
from indexdrive.report.form import Form
from indexdrive.report.phrases import named_figure

_COLOURS = ("1F5FA8", "D9822B", "666666", "C0392B")
_ROWS, _ROW_POINTS, _WIDTH_CM = 13, 15, 18.5


def write_charts(form: Form, data: Any, result: Result) -> None:
    """`data` is the sheet that takes their points."""
    sheet = plot_data.Figures(result)
    if plot_data.has_cycle(sheet):
        turned, _, torques = plot_data.cycle_curves(result, sheet)
        _place(form, plot_data.CYCLE, *(_curves(data, c, form.lang) for c in (turned, torques)))
    if result.stop_torques:
        _place(form, plot_data.STOP, _curves(data, plot_data.stop_curves(result, sheet), form.lang))
    if "trip_usable_min" in sheet:
        running, *ceilings = plot_data.window_bars(result, sheet)
        trips = [(sheet.values[each].name, sheet[each]) for each in ("trip_low", "trip_high")]
        _place(form, plot_data.WINDOW, _bars(data, [running, *trips, *ceilings], form.lang))


def _place(form: Form, title: Text, *charts: Any) -> None:
    form.heading(title)
    for chart in charts:
        chart.width, chart.height = _WIDTH_CM, _ROWS * _ROW_POINTS * 2.54 / 72
        chart.x_axis.delete = chart.y_axis.delete = False
        # Unless told otherwise, Office draws these over the plot.
        for label in filter(None, (chart.legend, chart.x_axis.title, chart.y_axis.title)):
            label.overlay = False
        form.sheet.add_chart(chart, f"A{form.row}")
        form.skip(_ROWS, _ROW_POINTS)


def _columns(data: Any, *columns: Sequence[object]) -> list[Any]:
    """Each column has its name first. Gives their ranges, with the name."""
    first, ranges = data.max_column + 1, []
    for number, column in enumerate(columns, first):
        for row, value in enumerate(column, 1):
            writing.put(data.cell(row, number), value)
        ranges.append(
            need_library("openpyxl.chart").Reference(data, number, 1, number, len(column))
        )
    return ranges


def _curves(data: Any, curves: plot_data.Curves, lang: str) -> Any:
    charts = need_library("openpyxl.chart")
    named = [(curves.across, curves.angles), *curves.lines]
    angles, *lines = _columns(data, *([name.render(lang), *points] for name, points in named))
    angles.min_row = 2
    chart = charts.ScatterChart(scatterStyle="lineMarker", varyColors=False)
    for points, colour in zip(lines, _COLOURS, strict=False):
        series = charts.Series(points, angles, title_from_data=True)
        series.marker.symbol, series.smooth = "none", False
        series.graphicalProperties.line.solidFill = colour
        series.graphicalProperties.line.width = 19050
        chart.series.append(series)
    chart.x_axis.title, chart.y_axis.title = curves.across.render(lang), curves.up.render(lang)
    chart.x_axis.scaling.min, chart.x_axis.scaling.max = 0, max(curves.angles)
    chart.x_axis.tickLblPos = "low"
    chart.legend.position = "t"
    if len(lines) == 1:
        chart.legend = None
    return chart


def _bars(data: Any, bars: list[tuple[Text, float]], lang: str) -> Any:
    title = plot_data.AT_LIMITER.render(lang)
    labels = [named_figure(name, float(torque)).render(lang) for name, torque in bars]
    names, torques = _columns(data, ["", *labels], [title, *(torque for _, torque in bars)])
    names.min_row = 2
    chart = need_library("openpyxl.chart").BarChart(barDir="bar", varyColors=False)
    chart.add_data(torques, titles_from_data=True)
    chart.set_categories(names)
    chart.series[0].graphicalProperties.solidFill = _COLOURS[0]
    chart.y_axis.title, chart.y_axis.scaling.min, chart.legend = title, 0, None
    return chart
