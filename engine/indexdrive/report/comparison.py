"""Two results side by side, with the differences first."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from indexdrive.core.checks import CHECKS
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.key_labels import key_label, short_label
from indexdrive.core.glossary.words import PARTS, QUESTIONS, STATUSES
from indexdrive.core.text import Text, quantity, render
from indexdrive.drive.job_forms import flatten
from indexdrive.drive.result import RESULT_FORMAT, Result
from indexdrive.files.disk import read_text
from indexdrive.files.job_reading import require_known_format
from indexdrive.files.parsing import parse_json
from indexdrive.files.reply_sizing import Replied
from indexdrive.report import sections
from indexdrive.report.document import Block, Bullets, Paragraph, Section, Table
from indexdrive.report.phrases import key_figure
from indexdrive.report.to_terminal import to_terminal

ResultData = Mapping[str, Any]  # as `Result.to_dict` gives it

_VERDICT, _PARTS, _CAM = Text("Verdict"), Text("Parts"), Text("Cam")
_CHECKS, _INPUTS = Text("Governing checks"), Text("Inputs")
_CAM_FIGURES = {
    "S": Text("Stops"),
    "phi": Text("Swing angle"),
    "theta": Text("Index angle"),
    "N": Text("Cam speed"),
    "t_index": Text("Move time"),
    "t_cycle": Text("Cycle time"),
}
_CAM_KEYS = ("motion.curve", "motion.mode")
_GOVERNING = 3  # checks of each result, besides those that fail
_ABSENT = "–"
_MAX_RESULT_MB = 64


class ComparedRow(NamedTuple):
    group: Text
    label: object
    first: str
    second: str

    @property
    def differs(self) -> bool:
        return self.first != self.second

    def to_dict(self, lang: str) -> dict[str, Any]:
        names = {"group": self.group.render(lang), "name": render(self.label, lang)}
        return names | {"a": self.first, "b": self.second, "differs": self.differs}


def compare(
    first: Result | ResultData, second: Result | ResultData, lang: str
) -> list[ComparedRow]:
    """Returns the verdict, parts, cam, governing checks and inputs: first the rows that differ."""
    pair = [each.to_dict(lang) if isinstance(each, Result) else each for each in (first, second)]
    shown = [*dict.fromkeys(check for result in pair for check in _governing(result))]
    # A result of an earlier version does not hold its job.
    with_inputs = all("job" in result for result in pair)
    # The bill of a stored result may be in another language, but its order codes are not.
    from_bill = isinstance(first, Result) and isinstance(second, Result)
    a, b = (
        {
            (g, key): (label, figure)
            for g, key, label, figure in _entries(result, shown, with_inputs, from_bill)
        }
        for result in pair
    )
    rows = []
    for group, key in a | b:
        label, _ = (a | b)[group, key]
        figures = (
            render(side[group, key][1], lang) if (group, key) in side else _ABSENT
            for side in (a, b)
        )
        rows.append(ComparedRow(group, label, *figures))
    groups = [_VERDICT, _PARTS, _CAM, _CHECKS, _INPUTS]
    return sorted(rows, key=lambda row: (not row.differs, groups.index(row.group)))


def drive_differences(first: Result, second: Result, lang: str) -> list[ComparedRow]:
    """Returns the rows that differ in the verdict, the parts and the cam."""
    # As data, they are compared by `order`, where a caller may have put a model's own parts.
    rows = compare(first.to_dict(lang), second.to_dict(lang), lang)
    return [row for row in rows if row.differs and row.group in (_VERDICT, _PARTS, _CAM)]


def comparison_text(rows: list[ComparedRow], names: tuple[object, object], lang: str) -> str:
    different, same = ([row for row in rows if row.differs is wanted] for wanted in (True, False))
    blocks: list[Block] = [
        Section(Text("Differences"), [_table(different, names)]),
        Paragraph(None if different else Text("There are no differences.")),
        Section(Text("The same in both"), [_table(same, None)]),
    ]
    return "\n\n".join(to_terminal(blocks, lang))


def reply_text(replied: Replied, lang: str) -> str:
    """Returns what the replies changed and why, and what to check before ordering."""
    rows = [row for row in compare(replied.before, replied.result, lang) if row.differs]
    is_kept = replied.before.choices.items() <= replied.result.choices.items()
    blocks: list[Block] = [
        Section(Text("What the reply changed"), [_table(rows, (Text("Before"), Text("After")))]),
        Section(Text("Why the drive changed"), [Bullets(replied.reasons, "-")]),
        Paragraph(
            None if replied.answers else Text("The reply holds no new figure for this drive.")
        ),
        Paragraph(Text("Every part is kept.") if is_kept else None),
        Section(
            Text("Check before you order"),
            [Bullets(replied.remarks, "!")],
        ),
    ]
    return "\n\n".join(to_terminal(blocks, lang))


def read_result(path: Path) -> ResultData | None:
    """Returns a result that `size --json` printed, or None if the file is a job."""
    if path.suffix.lower() != ".json":
        return None
    data = parse_json(read_text(path, _MAX_RESULT_MB), path)
    if not isinstance(data, dict) or "verdict" not in data:
        return None
    require_known_format(data, RESULT_FORMAT)
    try:
        compare(data, data, "en")
    except (LookupError, TypeError, AttributeError, ValueError) as error:
        text = Text("{path} is not a whole result. Write it again with size --json.", path=path)
        raise InputError(text) from error
    return data


def _table(rows: list[ComparedRow], names: tuple[object, object] | None) -> Table:
    """Each group is named on its first row. With no `names`, one column holds both figures."""
    cells, group = [], None
    for row in rows:
        figures = (row.first, row.second) if names else (row.first,)
        cells.append(("" if row.group is group else row.group, row.label, *figures))
        group = row.group
    return Table(cells, header=("", "", *names) if names else ())


def _governing(result: ResultData) -> list[str]:
    """Returns the ids of the checks that fail, and of those with the least margin."""
    failed = [check["id"] for check in result["checks"] if check["status"] == "fail"]
    loaded = [
        check
        for check in result["checks"]
        if check["utilisation"] and check["id"] in CHECKS and CHECKS[check["id"]].measures_strength
    ]
    loaded.sort(key=lambda check: -check["utilisation"])
    return [*failed, *(check["id"] for check in loaded[:_GOVERNING])]


def _entries(
    result: ResultData, checks: list[str], with_inputs: bool, from_bill: bool
) -> Iterator[tuple[Text, str, object, object]]:
    """Yields the group, key, label and figure of each row."""
    yield _VERDICT, "verdict", "", sections.SHORT_VERDICTS[result["verdict"]]
    if "questions" in result:
        yield _VERDICT, "questions", QUESTIONS, len(result["questions"])
    if from_bill:
        for line in result["bill"]:
            name = f"{line['part']} {line['name']} {line['cases']}"
            yield _PARTS, name, ", ".join([line["name"], *line["cases"]]), line["code"]
    else:
        for part, code in result["order"].items():
            yield _PARTS, part, PARTS.get(part, part), code
    values, choices = result["values"], result.get("choices", {})
    if trip := values.get("trip_torque") or values.get("trip_force"):
        yield _PARTS, "trip", Text("Limiter setting"), quantity(trip["value"], trip["unit"])
    for symbol in (symbol for symbol in _CAM_FIGURES if symbol in values):
        figure = quantity(values[symbol]["value"], values[symbol]["unit"])
        yield _CAM, symbol, _CAM_FIGURES[symbol], figure
    inputs = dict(flatten(result["job"])) if with_inputs else {}
    in_force = {**result["defaults"], **inputs, **choices}
    for key in (key for key in _CAM_KEYS if key in in_force):
        yield _CAM, key, key_label(key), key_figure(key, in_force[key])
    by_id = {check["id"]: check for check in result["checks"]}
    for check in (by_id[name] for name in checks if name in by_id):
        label = CHECKS[check["id"]].name if check["id"] in CHECKS else check["name"]
        status, share = STATUSES[check["status"]], check["utilisation"]
        used = Text("{title} ({note})", title=status, note=f"{share:.0%}") if share else status
        yield _CHECKS, check["id"], label, used
    for key, value in inputs.items():
        if key not in ("format", "document.maker_remarks", *_CAM_KEYS):
            label = key_label(key) if short_label(key) else key
            yield _INPUTS, key, label, key_figure(key, value)
