"""Which parts have come or gone since a load was measured. The load waits until that is settled."""

from __future__ import annotations

from dataclasses import dataclass, replace

from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.measuring.reading.sight import KeptSight
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.objects import census
from freecad.indexdrive.objects.census import Census
from freecad.indexdrive.objects.record import Record, of_census, record_of
from freecad.indexdrive.objects.request import Request, cache_of, has_pick, linked_request
from freecad.indexdrive.objects.revision import revision
from indexdrive.surface.messages import InputError, Text


@dataclass(frozen=True)
class Changes:
    """Labels. `fault` says why the first unreadable part is so."""

    added: tuple[str, ...] = ()
    deleted: tuple[str, ...] = ()
    unreadable: tuple[str, ...] = ()
    fault: Text | None = None
    unmatched_kgm2: float = 0.0  # as in a `Record`

    def __bool__(self) -> bool:
        return bool(self.added or self.deleted or self.unreadable or self.unmatched_kgm2)

    def text(self) -> Text:
        said = []
        if self.unmatched_kgm2:
            unmatched = Text(
                "The load was saved with {inertia} kg·m², but its parts now give another "
                "figure. Check the parts with “Measure the load”.",
                inertia=self.unmatched_kgm2,
            )
            said.append(unmatched)
        if self.added:
            said.append(
                Text("Added since the load was measured: {parts}.", parts=some_of(self.added))
            )
        if self.deleted:
            said.append(Text("Deleted or taken out: {parts}.", parts=some_of(self.deleted)))
        if self.fault:
            said += [Text("Unreadable: {parts}.", parts=some_of(self.unreadable)), self.fault]
            said.append(
                Text(
                    "A hidden part still counts. To leave the part out, untick it in “Measure the"
                    " load”."
                )
            )
        elif self.added:
            said.append(Text("Press “These parts turn” or “These parts stand”."))
        elif self.deleted:
            said.append(Text("Undo that, or accept it with “These parts turn”."))
        text, *rest = said
        for each in rest:
            text = Text("{first} {second}", first=text, second=each)
        return text


class UnsettledError(InputError):
    def __init__(self, changes: Changes, text: Text | None = None) -> None:
        super().__init__(text or changes.text())
        self.changes = changes


@dataclass(frozen=True)
class Comparison:
    """`record` is the one to keep: the present one if nothing is unsettled, or else the old."""

    changes: Changes
    added: tuple[str, ...]  # keys of the census
    census: Census
    record: Record


def read_request(load: DocumentObject) -> Request:
    """Without the parts that are gone, and with a cut or a fillet in place of its stock."""
    request, record = linked_request(load), record_of(load)
    if request.turns_with:
        picked = census.followed(load.Document, request.turns_with)
        request = replace(request, turns_with=picked)
    parts = (
        path if path in record.literal else census.followed(load.Document, path)
        for path in request.parts
    )
    return replace(request, parts=tuple(dict.fromkeys(parts)), shown=tuple(record.shown.items()))


def kept_sight(load: DocumentObject) -> KeptSight:
    """What is new to it is taken as shown, so that hiding it at once makes no difference."""
    return KeptSight(load.Document, record_of(load).shown.items(), shows_new=True)


def changes_of(load: DocumentObject) -> Changes:
    """A load with a pick has none: it decides new parts itself. Nor has a model that is refused."""
    try:
        return Changes() if has_pick(load) else compared(load).changes
    except InputError:
        return Changes()


def compared(load: DocumentObject) -> Comparison:
    stamp = (revision(load.Document), load.Parts, load.IncludeHidden, record_of(load))
    last = getattr(load.Proxy, "compared", None)
    if last is None or last[0] != stamp:
        load.Proxy.compared = last = stamp, _compare(load)
    found: Comparison = last[1]
    return found


def _compare(load: DocumentObject) -> Comparison:
    record, request = record_of(load), read_request(load)
    found = census.take(load.Document, request, kept_sight(load), cache_of(load), record.literal)
    if record == Record():  # Nothing was ever chosen.
        return Comparison(Changes(), (), found, record)
    now = found.entries
    # A broken link stands for all that it led to, whose keys begin as its own does.
    broken = {key.rpartition("/")[0] + "/": key for key, each in now.items() if each.fault}
    # Excluding a part, or asking for the hidden ones, is the designer's own doing.
    free = {"excluded", *["hidden"] * (request.include_hidden != record.include_hidden)}
    known: set[str] = set()
    deleted = []
    for key, role in record.roles.items():
        heirs = [key] if key in now else [v for k, v in broken.items() if key.startswith(k)]
        if role != "counted":
            known.update(each for each in heirs if role in free or now[each].role != "counted")
        elif any(now[each].role in ("counted", *free) for each in heirs):
            known.update(heirs)
        else:
            deleted.append(record.labels[key])
            # Under another name it is the stock of a deleted cut, which may be meant to turn.
            known.update(each for each in heirs if now[each].label == record.labels[key])
    added = tuple(key for key, each in now.items() if key not in known and each.role != "excluded")
    faulty = [v for k, v in now.items() if v.fault and v.role == "counted" and k in known]
    changes = Changes(
        tuple(now[key].label for key in added),
        tuple(deleted),
        tuple(each.label for each in faulty),
        faulty[0].fault if faulty else None,
        record.unmatched_kgm2,
    )
    is_kept = changes or any(key not in record.roles for key in broken.values())
    return Comparison(
        changes, added, found, record if is_kept else of_census(found, request, record.literal)
    )
