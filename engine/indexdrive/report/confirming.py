"""What is still open about a sizing: for its first page, and as an enquiry to the makers."""

from __future__ import annotations

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.key_labels import key_label
from indexdrive.core.notices import NoticeKind, as_notice, is_data_note
from indexdrive.core.questions import DESIGNER
from indexdrive.core.text import Text, quantity
from indexdrive.drive.result import Result
from indexdrive.report.phrases import key_figure, named_figure
from indexdrive.report.sections import HEADROOM_SYMBOLS, critical_defaults, root_estimates

ENQUIRY = Text("Enquiry to the maker")
REQUEST = Text(
    "We plan to use the parts below under these conditions. Please give or "
    "confirm each figure in the list. Please tell us if a part is unsuitable."
)
PARTS_IN_MIND = Text("Parts that we have in mind")
PROVISIONAL = Text("* Rests on an estimate, or on a figure that is still to confirm.")
ADDRESSES = (Text("To"), Text("From"), Text("Reply by"))
QUESTION_HEADER = (Text("Please give or confirm"), Text("Answer"))

_CONDITIONS = {
    None: "S phi theta N t_index t_cycle i_gear J_load J M Tf Tw Tt Tc "
    "Nw Z ED n trip_torque trip_force Fa Fr Mb",
    "clutch": "J n T Tl Tc N E L_needed",
    "brake": "J n T Tl Tc N E L_needed",
    "tooth_clutch": "J n T Tl TN Te",
    "load_cycle": "n_peak nE TE T_peak T_shock ED Pr_input Pr_output",
    "gearmotor": "P J SF Z ED n T_load CZ",
}
_FORM_CONDITIONS = "theta N i_gear J_load M U Tf Tw T_dwell Ti Tt Tc Fa_output Fr_output Mb_output"
_SIMULATED_SYMBOLS = ("Td1_peak", "Td2_peak", "Tp1_peak", "Tp2_peak", "Tr1_peak", "Tr2_peak")


def conditions(
    result: Result, *, brief: bool = False, for_form: bool = False
) -> list[tuple[object, ...]]:
    """What a maker must be told. `brief` leaves out what the first page shows elsewhere."""
    method = result.job.standalone_table
    wanted = _CONDITIONS[method].split()
    if for_form and result.job.motion is not None:
        wanted = _FORM_CONDITIONS.split()
    if brief and result.job.motion is not None:
        wanted = ["S", "phi", "theta", "J_load" if result.job.gearing else "J", "M"]
        wanted += [s for s in ("Tf", "Tw") if s in result.values and result.values[s].value]
    if "m" in result.values and result.values["m"].value > 1:
        wanted.insert(wanted.index("theta") + 1, "m")
    rows: list[tuple[object, ...]] = []
    for name in wanted:
        for scope in ("", "clutch.", "brake."):
            if value := result.values.get(scope + name):
                label = value.name
                if scope and result.job.clutch and result.job.brake:
                    part = Text("Clutch") if scope == "clutch." else Text("Brake")
                    label = Text("{name}: {problem}", name=part, problem=label)
                mark = " *" if value.estimated or value.missing else ""
                rows.append((label, quantity(value.value, value.unit) + mark))
    if motion := result.job.motion:
        curve = choice_label("motion.curve", motion.curve or "MS")
        own = f"Vm {motion.vm}, Am {motion.am}, Qm {motion.qm}"
        rows.insert(2, (key_label("motion.curve"), own if motion.vm else curve))
        if mode := result.choices.get("motion.mode", motion.mode):
            rows.append((key_label("motion.mode"), choice_label("motion.mode", mode)))
    if brief:
        return rows[: 10 if motion else 8]
    for name in ("hours_per_day", "ambient_c"):
        given, key = getattr(result.job.duty, name), f"duty.{name}"
        if (figure := result.defaults.get(key) if given is None else given) is not None:
            rows.append((key_label(key), key_figure(key, figure)))
    return rows


def maker_questions(result: Result) -> list[Text]:
    """Without the line that describes the indexer, which the conditions say in full."""
    return [each for each in result.ask_maker if as_notice(each).kind is not NoticeKind.CONDITIONS]


def enquiry_questions(result: Result) -> list[Text]:
    asked = [*maker_questions(result), *filter(is_data_note, result.warnings)]
    if result.order:
        asked.append(Text("That these parts can be ordered, with the ratings in your catalog"))
    return asked


def own_points(result: Result) -> list[Text]:
    """Returns what the designer has yet to give or decide."""
    return [question.text for question in result.questions if question.to == DESIGNER]


def assumptions(result: Result) -> list[Text]:
    """The estimates that the checks rest on, and the defaults that matter most."""
    figures, simulated = [], []
    for symbol, value in root_estimates(result).items():
        if symbol in _SIMULATED_SYMBOLS:
            simulated.append(value)
        elif symbol not in (*HEADROOM_SYMBOLS, "theta_worst"):
            figures.append(named_figure(value.name, quantity(value.value, value.unit)))
    if simulated:
        figures.append(Text("the torques of a stop or restart in mid-index, by simulation"))
    defaults = critical_defaults(result)
    return [
        *([Text("Estimated: {figures}.", figures=list(dict.fromkeys(figures)))] if figures else []),
        *([Text("Not given, so taken as: {figures}.", figures=defaults)] if defaults else []),
    ]
