"""What an enquiry form says and asks. `enquiry_workbook.py` lays it out."""

from __future__ import annotations

import math
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.key_labels import key_label
from indexdrive.core.glossary.words import PARTS, case_label
from indexdrive.core.notices import is_data_note
from indexdrive.core.questions import DESIGNER, Question, addressee, maker_of, part_made_by
from indexdrive.core.text import Text, quantity
from indexdrive.drive.job_forms import all_keys
from indexdrive.drive.result import Result
from indexdrive.files.replies import form
from indexdrive.parts.reducer.sizes import all_sizes
from indexdrive.report import confirming
from indexdrive.report.phrases import key_figure
from indexdrive.selection.questions import INDEXER_MAKER, SHAFT_KEY, is_limiter_on_indexer
from indexdrive.selection.revision import naming_key, part_named
from indexdrive.selection.settled import rated_cam_keys

_PLEASE_GIVE, _PLEASE_PROPOSE = Text("Please give"), Text("Please propose")
_REDUCER_MAKER, _MOTOR_MAKER = maker_of("reducer"), maker_of("motor")
_BEARING_KEYS = ("indexer.rated_thrust_n", "indexer.rated_radial_n", "indexer.rated_moment_nm")
# Asked of every indexer, since an answer may lead to a drive that needs them all.
_INDEXER_FIGURES = {
    "indexer.dynamic_torque_nm": Text("Dynamic rated output torque, for the cam above"),
    "indexer.rated_torque_nm": Text("Static rated output torque Ts"),
    "indexer.cam_friction_nm": Text("Camshaft friction torque Tx"),
    "indexer.cam_inertia_kgm2": Text("Inertia of the camshaft C1 (as J, not GD²)"),
    "indexer.output_inertia_kgm2": Text("Inertia of the output shaft J0 (as J, not GD²)"),
    **{key: key_label(key) for key in _BEARING_KEYS},
}
_HINTS = {
    "limiter.radial_n": Text("Besides the load's weight; 0 if there is no other load"),
    "reducer.mounting": Text("The number in figure 2-2 of the reducer catalog"),
}
_CODE_FIELDS = (
    Text("Hand of the cam (right or left)"),
    Text("Form of the output shaft"),
    Text("Form and side of the input shaft"),
    Text("Faces with mounting holes"),
    Text("Indexing accuracy"),
    Text("Full order code"),
)
_SPEED_TOLERANCE = (
    1.03  # The answers may lead to other pulleys, which turn the cam a little faster.
)


class Line(NamedTuple):
    item: object
    ours: object = ""  # our figure, or the limit that the order needs
    key: str = ""  # by which a reply is read
    takes_answer: bool = False
    asked_for: object = None  # the part or the cam that the answer is for
    lines_high: int = 1  # of the cell for the answer


class Group(NamedTuple):
    title: Text
    lines: list[Line]
    notes: tuple[Text, ...] = ()


def enquiry_heading(result: Result) -> list[Line]:
    identity, document = form.job_identity(result), result.job.document
    lines = [_about_job(name, identity) for name in ("name", "number") if name in identity]
    for name in ("revision", "author"):
        if value := getattr(document, name):
            lines.append(Line(key_label(f"document.{name}"), value))
    return [*lines, Line(Text("Date"), str(date.today()), form.DATE)]


def machine_data(result: Result) -> Group:
    identity = form.job_identity(result)
    lines = [_about_job(name, identity) for name in identity if name not in ("name", "number")]
    shown = {line.item for line in lines} | {key_label("motion.cycle_time_s")}
    conditions = confirming.conditions(result, for_form=True)
    lines += [Line(name, figure) for name, figure in conditions if name not in shown]
    lines += [*_table(result), *_cases(result)]
    note = Text("Torques and loads are peaks in normal running, with no safety factor.")
    is_provisional = any(str(line.ours).endswith("*") for line in lines)
    notes = (note, *[confirming.PROVISIONAL] * is_provisional)
    return Group(Text("The machine"), lines, notes)


def questions_by_addressee(result: Result) -> list[Group]:
    """Returns a group for each maker, and last a group of what the designer must answer."""
    asked = [*result.questions, *result.queries]
    first = [INDEXER_MAKER] if rated_cam_keys(result) else []
    others = [question.to for question in asked if question.to != DESIGNER]
    others += [_MOTOR_MAKER] if "motor" in result.order else []
    groups = [
        _indexer_group(result) if to in first else _maker_group(result, to)
        for to in dict.fromkeys([*first, *others])
    ]
    own = [q for q in result.questions if q.to == DESIGNER and q.has_job_key]
    if own:
        lines = [_line_for(result, question) for question in own]
        groups.append(Group(Text("For our own designer; makers need not answer"), lines))
    return groups


def _indexer_group(result: Result) -> Group:
    job, cam = result.job, rated_cam_keys(result)
    asked = {question.key: question for question in _asked_of(result, INDEXER_MAKER)}
    rpm = float(str(cam[form.RATED_RPM])) * (_SPEED_TOLERANCE if "drive" in result.checked else 1)
    cam[form.RATED_RPM] = math.ceil(rpm) if rpm >= 10 else math.ceil(10 * rpm) / 10

    def line(key: str, item: Text, otherwise: Text = _PLEASE_GIVE) -> Line:
        table, _, name = key.partition(".")
        question, given = asked.pop(key, None), getattr(getattr(job, table), name)
        ours: object = otherwise if given is None else key_figure(key, given)
        if question is not None:
            ours = _needed(question) if question.limit else otherwise
        return Line(item, ours, key, True)

    lines = [line(form.MODEL, Text("Size and type, such as 11D"), _PLEASE_PROPOSE)]
    for key, value in cam.items():
        asked.pop(key, None)
        lines.append(Line(key_label(key), key_figure(key, value), key, True, value))
    lines += [line(key, item) for key, item in _INDEXER_FIGURES.items()]
    if is_limiter_on_indexer(job):
        lines.append(line(SHAFT_KEY, Text("Diameter of the output shaft, for the torque limiter")))
    if is_limiter_on_indexer(job) and job.limiter and job.limiter.bore is None:
        lines.append(line("limiter.bore", Text("Bore that fits this shaft: keyed or straight")))
    mounting = line("indexer.mounting", Text("Mounting position number"), _PLEASE_PROPOSE)
    lines += [*(_line_for(result, question) for question in asked.values()), mounting]
    if job.reducer is not None:
        item = Text("Sankyo reducer sizes that fit (only if table 1-1 does not list the indexer)")
        lines.append(Line(item, result.checked.get("reducer", ""), form.REDUCERS_THAT_FIT, True))
    if not job.indexer.existing:
        lines += [Line(item, _PLEASE_PROPOSE, form.REMARK, True) for item in _CODE_FIELDS]
    notes = [
        Text(
            "If you rate the cam as we state it, leave its answer cells empty. If you offer "
            "another index angle, give that angle and its speed."
        )
    ]
    if result.choices.get("motion.mode", job.motion and job.motion.mode) == "continuous":
        notes.append(
            Text("The cam turns continuously, so a larger index angle would shorten the dwell.")
        )
    if job.indexer.existing:
        notes = [Text("The indexer is on the machine already. Please rate it for the cam below.")]
    if factor := result.values.get("f_indexer"):
        notes.append(
            Text(
                "The dynamic rating that we need includes our service factor of {factor}.",
                factor=factor.value,
            )
        )
    return Group(addressee(INDEXER_MAKER), [*lines, _remarks()], tuple(notes))


def _maker_group(result: Result, to: str) -> Group:
    part, lines = part_made_by(to), []
    for line in (line for line in result.order_lines if line.part == part):
        lines.append(Line(Text("The part that we plan to order"), list(line.words) or line.code))
    if not lines and part in result.checked:
        lines.append(Line(PARTS[part], result.checked[part]))
    if to == _REDUCER_MAKER:
        lines += _reducer_conditions(result)
    for question in _asked_of(result, to):
        lines.append(asking := _line_for(result, question))
        if naming_key(question.key) == "reducer.size" and "reducer.size" in result.choices:
            lines += _for_other_sizes(asking)
    for query in (query for query in result.queries if query.to == to):
        lines.append(_motor_speed(result, query) or Line(query.text, "", form.REMARK, True))
    if to == _REDUCER_MAKER:
        lines += [
            Line(note, Text("Please confirm"), form.REMARK, True)
            for note in filter(is_data_note, result.warnings)
        ]
    return Group(addressee(to), [*lines, _remarks()])


def _motor_speed(result: Result, query: Question) -> Line | None:
    """The motor's one query is its speed. A case on another supply would need a second speed."""
    if query.to != _MOTOR_MAKER or any(case.motor for case in result.job.cases):
        return None
    power = part_named(result.job, result.choices, "motor.rpm")
    return Line(query.text, _PLEASE_GIVE, "motor.rpm", True, power or None)


def _asked_of(result: Result, to: str) -> list[Question]:
    return [question for question in result.questions if question.to == to]


def _line_for(result: Result, question: Question) -> Line:
    if not question.has_job_key:
        return Line(question.text, "", form.REMARK, True)
    part = part_named(result.job, result.choices, question.key)
    if naming_key(question.key):  # A part that fails is checked, but is not among the choices.
        part = part or result.checked.get(question.key.partition(".")[0], "")
    is_yes_or_no = all_keys()[question.key].kind is bool
    request = Text("yes or no") if is_yes_or_no else _HINTS.get(question.key, _PLEASE_GIVE)
    ours = _needed(question) if question.limit else request
    return Line(question.subject, ours, question.key, True, part or None)


def _needed(question: Question) -> Text:
    assert question.limit is not None
    limit = question.limit
    words = (limit._replace(rpm=None) if question.key == form.RATING else limit).in_words()
    return (
        Text("{title} ({note})", title=words, note=Text("provisional"))
        if limit.is_provisional
        else words
    )


def _for_other_sizes(line: Line) -> Iterator[Line]:
    """The indexer that is offered may take another reducer. Asking now saves a second enquiry."""
    sizes = [row.size for row in all_sizes(shipped_catalog())]
    if line.asked_for in sizes:
        index = sizes.index(str(line.asked_for))
        for size in (*sizes[max(index - 1, 0) : index], *sizes[index + 1 : index + 3]):
            item = Text("The same for {size}, in case we need that size", size=size)
            yield line._replace(item=item, ours="", asked_for=size)


def _reducer_conditions(result: Result) -> Iterator[Line]:
    for symbol in ("Nw", "Z", "ED"):
        if value := result.values.get(symbol):
            yield Line(value.name, quantity(value.value, value.unit))
    if result.job.reducer and (attitude := result.job.reducer.attitude):
        yield Line(key_label("reducer.attitude"), choice_label("reducer.attitude", attitude))


def _table(result: Result) -> Iterator[Line]:
    """Yields what makers ask about the table, as far as the job says."""
    load = result.job.load
    if load is None or result.job.motion is None:
        return
    if axis := load.orientation or result.defaults.get("load.orientation"):
        yield Line(key_label("load.orientation"), choice_label("load.orientation", axis))
    plates = (part.diameter_mm for part in load.parts if part.shape in ("disc", "ring"))
    if diameter := max(filter(None, plates), default=None):
        yield Line(Text("Diameter of the table"), quantity(diameter, "mm"))


def _cases(result: Result) -> Iterator[Line]:
    """Yields the figures of each further case that differ from the job's own."""
    for case in result.cases[1:]:
        for symbol in ("J", "M", "N", "t_cycle", "Tt"):
            value, own = case.values.get(symbol), result.values.get(symbol)
            if value and own and not math.isclose(value.value, own.value, rel_tol=1e-4):
                name = Text("{check} (in “{case}”)", check=value.name, case=case_label(case.name))
                yield Line(name, quantity(value.value, value.unit))


def _about_job(name: str, identity: dict[str, str]) -> Line:
    return Line(form.JOB_LABELS[name], identity[name], form.ABOUT_JOB + name)


def _remarks() -> Line:
    return Line(
        Text("Remarks, and anything that speaks against this use"),
        "",
        form.REMARK,
        True,
        lines_high=4,
    )
