"""The working, sorted by the element of the drive that each step is about."""

from __future__ import annotations

from indexdrive.core.glossary.key_labels import TABLE_LABELS
from indexdrive.core.glossary.method_labels import GROUPS
from indexdrive.core.glossary.symbols import LOAD_SYMBOLS, SYMBOLS
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result

HEADROOM, COMMISSIONING = Text("Headroom"), Text("Commissioning")
_LOAD, _MID_INDEX = TABLE_LABELS["load"], Text("Stopping and restarting in mid-index")

# The glossary lists symbols by element. These begin each of its stretches.
_FIRST_SYMBOLS = {
    "J_given": _LOAD,
    "i_gear": TABLE_LABELS["gearing"],
    "phi": TABLE_LABELS["motion"],
    "Ti": PARTS["indexer"],
    "J_limiter": PARTS["limiter"],
    "N_motor": PARTS["reducer"],
    "eta_belt": PARTS["belt"],
    "P_rated": PARTS["motor"],
    "JM": PARTS["motor"],
    "C1": Text("Inertia at the worm, starting and stopping"),
    "starts": Text("Heat and wear of starting and stopping"),
    "T_braking": _MID_INDEX,
    "Td1_peak": _MID_INDEX,
    "scatter": Text("Protection by the limiter"),
    "K": Text("Vibration"),
    "N_limit": HEADROOM,
    "X": COMMISSIONING,
}
_STRAYS = {
    **dict.fromkeys(("ambient", "N_motor", "N_result"), TABLE_LABELS["motion"]),
    **{"T2max": PARTS["reducer"], "T_motor_shaft": PARTS["motor"]},
    **dict.fromkeys(("n_table", "T_table"), PARTS["indexer"]),
}


def by_element(result: Result) -> list[tuple[Text, list[str]]]:
    """Every symbol once, each element's in the order in which they were worked out."""
    method = method_of(result.job)
    titles = dict.fromkeys(LOAD_SYMBOLS, _LOAD) if method else _train_titles()
    groups: dict[Text, list[str]] = {title: [] for title in _FIRST_SYMBOLS.values()}
    title = _LOAD
    for symbol in result.values:
        if scope := symbol.rpartition(".")[0]:
            title = PARTS[scope]
        elif method and not symbol.startswith("J_"):
            title = titles.get(symbol, GROUPS[method])
        else:  # A symbol of no glossary, such as a part's inertia, stays with the one before it.
            title = titles.get(symbol, title)
        groups.setdefault(title, []).append(symbol)
    return [(title, symbols) for title, symbols in groups.items() if symbols]


def method_of(job: Job) -> str | None:
    """The job's table, if it sizes one part and no indexer's drive."""
    tables = ("clutch", "brake", "tooth_clutch", "load_cycle", "gearmotor")
    return next((table for table in tables if getattr(job, table) is not None), None)


def _train_titles() -> dict[str, Text]:
    titles, title = {}, _LOAD
    for symbol in SYMBOLS:
        title = titles[symbol] = _FIRST_SYMBOLS.get(symbol, title)
    return titles | _STRAYS
