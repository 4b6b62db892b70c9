"""The makers' filled enquiry form, entered into a sizing."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from freecad.indexdrive.editing import inserting, jobs
from freecad.indexdrive.editing.comparing import changes_between
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.messages import language, shown
from freecad.indexdrive.objects import inserted, references
from freecad.indexdrive.objects import sizing as sizings
from freecad.indexdrive.objects.inputs import read_inputs, write_inputs
from indexdrive.surface.jobs import in_labels, with_choices
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import Replied, apply_replies, read_reply
from indexdrive.surface.parts import chosen_part

_SHAFT, _KEY = "limiter.shaft_mm", "limiter.key_mm"
_SETTING = "limiter.trip_torque_nm"  # It is not a part, so it goes on following the load.


def read(sizing: DocumentObject, path: Path) -> Replied:
    """Returns the drive with the form's answers. The document is not changed."""
    before = jobs.result_to_hand_over(sizing)
    before = replace(before, choices={k: v for k, v in before.choices.items() if k != _SETTING})
    catalogs = sizings.catalog_paths(sizing.Document, list(before.job.catalogs))
    if _other_shaft(sizing, read_reply(path).answer(_SHAFT)):
        # The drawn keyway is that of the drawn shaft.
        key = {_KEY: read_inputs(sizing).values.get(_KEY)}
        before = replace(before, job=with_choices(before.job, key))
    return apply_replies(before, [path], catalogs)


def drive_changes(replied: Replied) -> list[str]:
    """Returns paragraphs that say why the answers need other parts, and how those differ."""
    limiters = {chosen_part(result, "limiter") for result in (replied.before, replied.result)}
    if not replied.reasons and len(limiters) == 1:
        return []
    lines = [Text("With these answers, the drive must change."), *replied.reasons[:1]]
    changes = changes_between(replied.before, replied.result)
    return ["\n".join(in_labels(line, language()) for line in text) for text in (lines, changes)]


def enter(sizing: DocumentObject, replied: Replied, *, changes_parts: bool) -> list[object]:
    """Stores the answers, and returns what the user should know. Call it within an undo step."""
    old, answers = read_inputs(sizing), dict(replied.answers)
    pinned, notes = dict(old.pinned), list[object]()
    if names := [sizings.catalog_name(sizing.Document, path) for path in replied.new_catalogs]:
        answers["catalogs"] = list(dict.fromkeys([*old.values.get("catalogs", []), *names]))
        notes.append(Text("Keep {files}: the sizing reads the indexer from it.", files=names))
    if drawn := _other_shaft(sizing, answers.get(_SHAFT)):
        text = Text(
            "The maker's output shaft is Ø{given} mm, but the model's is Ø{drawn} mm. The bore is "
            "now for Ø{given} mm. Redraw the shaft, and pick it again.",
            given=answers[_SHAFT],
            drawn=drawn,
        )
        old, notes = replace(old, shaft=None), [*notes, text]
    elif old.shaft:
        answers.pop(_SHAFT, None)
    if not inserted.parts_of(sizing):
        # With no inserted part to keep the drive, a new design could leave the one that was rated.
        choices = {k: v for k, v in replied.result.choices.items() if k != _SETTING}
        choices |= {"motion.index_angles_deg": None} if "motion.index_angle_deg" in choices else {}
        pinned = {key: old.values.get(key) for key in choices} | pinned
        answers = choices | answers
        notes += drive_changes(replied)
    values = {key: value for key, value in {**old.values, **answers}.items() if value is not None}
    bound = {key: text for key, text in old.expressions.items() if key not in answers}
    write_inputs(sizing, replace(old, values=values, expressions=bound, pinned=pinned))
    if changes_parts:
        notes += inserting.change_parts(sizing, replied.result)
    return notes


def remarks(sizing: DocumentObject, replied: Replied) -> list[object]:
    """Returns the makers' remarks, and the questions that are still open."""
    found: list[object] = []
    if not replied.answers:
        found.append(Text("The reply holds no figure for this drive."))
    if sizing.Verdict == "incomplete":
        asked = (in_labels(q.with_addressee(), language()) for q in replied.result.questions)
        found.append("\n".join(asked))
    if to_read := [*replied.remarks, *replied.result.job.document.notices()]:
        heading = Text("Remarks in the reply; read them before you order")
        found.append("\n".join(map(shown, [heading, *to_read])))
    return found


def _other_shaft(sizing: DocumentObject, answered_mm: object) -> int | None:
    """Returns the picked shaft's diameter in mm, if the reply gives another."""
    path = read_inputs(sizing).shaft
    drawn = references.shaft_diameter(sizing.Document, path) if path and answered_mm else None
    return drawn if drawn != answered_mm else None
