"""Write the two reference pages: from the function table, and from the job's dataclasses."""

from pathlib import Path

from indexdrive.drive.job_forms import all_keys
from indexdrive.files.disk import write_atomically
from indexdrive_excel.functions.spec import Formula, Function
from indexdrive_excel.functions.table import EXPLAINERS, GROUPS
from indexdrive_excel.functions.tracing import formula_text
from indexdrive_excel.functions.wording import argument_help, example_call, function_help, signature

DOCS = Path(__file__).parent.parent / "docs"

_GENERATED = (
    "<!-- scripts/write_docs.py writes the rest of this page from the function table. -->\n"
)
_KEYS = """# Job keys

A key's suffix is its unit. Bold keys are required wherever their table is given; the engine asks
for others when a job needs them. [Jobs](jobs.md) says how the tables go together.
`scripts/write_docs.py` writes this page from the code.
"""


def pages() -> dict[str, str]:
    groups = (f"\n### {title}\n" + "".join(map(_function, group)) for title, group in GROUPS)
    guide = (DOCS / "functions.md").read_text(encoding="utf-8").partition(_GENERATED)[0]
    return {
        "functions.md": guide + _GENERATED + "".join(groups),
        "job-keys.md": _KEYS + _key_tables(),
    }


def _function(function: Function) -> str:
    lines = [f"\n#### `{signature(function)}`\n", f"{function_help(function, 'en')}."]
    if isinstance(function, Formula):
        lines.append(f"`{formula_text(function)}`")
    if function.source:
        lines.append(f"({function.source})")
    arguments = function.arguments[:1] if function in EXPLAINERS else function.arguments
    lines += ["", *(f"- `{each.name}`: {argument_help(each, 'en')}" for each in arguments)]
    lines.append(f"\n`{example_call(function)}` gives {function.example.expected}.\n")
    return "\n".join(lines)


def _key_tables() -> str:
    tables: dict[str, list[str]] = {}
    for dotted, key in all_keys().items():
        if dotted.startswith("cases."):
            continue
        name = f"**`{key.name}`**" if key.required else f"`{key.name}`"
        allowed = f"a list of {key.expected()}" if key.many else key.expected()
        row = f"| {name} | {allowed} | {key.description} |\n"
        tables.setdefault(dotted.rpartition(".")[0], []).append(row)
    text, seen = "", {}
    for table, rows in tables.items():
        title = f"`[[{table[:-2]}]]`" if table.endswith(".1") else f"`[{table}]`"
        text += f"\n## {title if table else 'Top level'}\n\n"
        twin = seen.setdefault(tuple(rows), title)
        header = "| Key | Value | Meaning |\n|---|---|---|\n"
        text += header + "".join(rows) if twin == title else f"As {twin}.\n"
    return text + _case_keys()


def _case_keys() -> str:
    in_cases = [key.removeprefix("cases.1.") for key in all_keys() if key.startswith("cases.")]
    named = ", ".join(f"`{key}`" for key in in_cases if key.startswith(("motion", "motor", "belt")))
    return f"\n## `[[cases]]`\n\n**`name`**, any key of `load` or `duty`, and {named}.\n"


if __name__ == "__main__":
    for name, page in pages().items():
        write_atomically(DOCS / name, page.encode("utf-8"))
