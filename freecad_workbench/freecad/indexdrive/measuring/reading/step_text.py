"""What the kernel passes over in a STEP file: its faults, and the names of its parts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from indexdrive.surface.messages import InputError, Text

_STRING = re.compile(rb"'((?:[^']|'')*+)'")
_STRING_OR_COMMENT = re.compile(rb"('[^']*')|/\*.*?\*/", re.DOTALL)
_ENTITY = re.compile(rb"#(\d+)\s*=\s*(\w*)((?:[^;']++|'[^']*')*+);")
_REFERENCE = re.compile(rb"'[^']*'|#([1-9]\d*)")
_COORDINATES = re.compile(rb"\(([^()']*)\)\s*\)\s*$")
_ESCAPED = re.compile(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})")
# A lost colour or note does no harm, and some programs do write such files.
_SHAPING = re.compile(
    rb"SHAPE_(DEFINITION_)?REPRESENTATION$|BREP|_SHELL$|^ADVANCED_FACE|OCCURRENCE$"
)
_OTHER_FILE = re.compile(rb"DOCUMENT_FILE\s*\(\s*'([^']*\.ste?p)'", re.IGNORECASE)
_FACETS_ONLY = re.compile(rb"=\s*TESSELLATED_SOLID\s*\([^;]*\$\s*\)\s*;")
_SOLIDS = (b"MANIFOLD_SOLID_BREP", b"BREP_WITH_VOIDS", b"FACETED_BREP")
_SURFACES = b"SHELL_BASED_SURFACE_MODEL"
_FACES = (b"ADVANCED_FACE", b"FACE_SURFACE")
_TOPOLOGY = re.compile(rb"(_SHELL|_BOUND|_LOOP|^ORIENTED_EDGE|^EDGE_CURVE|^VERTEX_POINT)$")
_MEASURE = re.compile(rb"MEASURE\s*\(\s*(\d+\.?\d*(?:[Ee][-+]?\d+)?)\s*\)")
_KILOGRAMS = {b"POUND": 0.45359237, b"'LB": 0.45359237, b".KILO.": 1, b"KILOGRAM": 1, b"GRAM": 1e-3}
_METRES = {
    b"INCH": 0.0254,
    b"FOOT": 0.3048,
    b"MILLI": 1e-3,
    b"CENTI": 1e-2,
    b"DECI": 0.1,
    b"MET": 1,
}
_LIGHTEST, _HEAVIEST = 25, 23_000  # kg/m³

# By number: the type, and the text of the arguments.
Entities = dict[bytes, tuple[bytes, bytes]]


class StepSolid(NamedTuple):
    """A solid or surface of a product. Its vertices are in its own frame and the file's unit."""

    product: str
    face_count: int
    vertices: list[tuple[float, ...]]
    is_surface: bool


class StepMaterial(NamedTuple):
    name: str
    density_kg_m3: float


def verify_step(path: Path) -> Entities:
    """Refuses a file that the kernel would read only in part."""
    text = path.read_bytes()
    if b"END-ISO-10303-21" not in text:
        raise EOFError("END-ISO-10303-21")
    if other := _OTHER_FILE.search(text):
        raise InputError(
            Text(
                "The model {path} keeps parts in other files, such as {other}. "
                "Export it as one STEP file.",
                path=path,
                other=other[1].decode("utf-8", "replace"),
            )
        )
    if _FACETS_ONLY.search(text):
        raise InputError(
            Text(
                "The model {path} holds a part as facets alone. Export it as exact solids.",
                path=path,
            )
        )
    if b"/*" in text:
        text = _STRING_OR_COMMENT.sub(rb"\1", text)
    entities = {each[1]: (each[2], each[3]) for each in _ENTITY.finditer(text)}
    shaping = {kind for kind in {kind for kind, _ in entities.values()} if _SHAPING.search(kind)}
    for number, (kind, _) in entities.items():
        for reference in _references(entities, number) if kind in shaping else ():
            if reference not in entities:
                raise KeyError("#" + reference.decode("ascii"))
    return entities


def step_solids(entities: Entities) -> list[StepSolid]:
    names = {}
    for number in _of_kind(entities, b"SHAPE_DEFINITION_REPRESENTATION"):
        if len(pair := _references(entities, number)) == 2:
            names[pair[1]] = _product_name(entities, pair[0])
    # A product's solids are often in a second representation, tied to its first.
    for number in _of_kind(entities, b"SHAPE_REPRESENTATION_RELATIONSHIP"):
        pair = _references(entities, number)
        if named := [each for each in pair if each in names]:
            names |= {each: names[named[0]] for each in pair if each not in names}
    products = {
        item: name
        for representation, name in names.items()
        for item in _references(entities, representation)
        if name is not None and entities.get(item, (b"",))[0] in (*_SOLIDS, _SURFACES)
    }
    return [_solid(entities, number, name) for number, name in products.items()]


def step_materials(entities: Entities) -> dict[str, StepMaterial]:
    """Returns the material of each product that has a usable density, by the product's name."""
    names: dict[bytes, str] = {}
    densities: dict[bytes, float | None] = {}
    for number in _of_kind(entities, b"PROPERTY_DEFINITION_REPRESENTATION"):
        pair = _references(entities, number)
        definition = entities.get(pair[0], (b"", b""))[1].lower() if len(pair) == 2 else b""
        if b"'material property'" not in definition:
            continue
        for owner, item in product(*(_references(entities, each)[:1] for each in pair)):
            kind, arguments = entities.get(item, (b"", b""))
            if b"'density" in definition:
                densities[owner] = _density(entities, item)
            elif kind == b"DESCRIPTIVE_REPRESENTATION_ITEM":
                names[owner] = _decoded(next(iter(_STRING.findall(arguments)), b""))
    found: dict[str, set[StepMaterial]] = {}
    for owner, density in densities.items():
        is_shape = entities.get(owner, (b"",))[0] == b"PRODUCT_DEFINITION_SHAPE"
        name = _product_name(entities, owner, 3 if is_shape else 2)
        if density and name is not None:
            found.setdefault(name, set()).add(StepMaterial(names.get(owner) or "STEP", density))
    return {name: each.pop() for name, each in found.items() if len(each) == 1}


def _density(entities: Entities, item: bytes) -> float | None:
    """In kg/m³. The units' exponents are ignored, since programs write any sign, or 0."""
    value = _MEASURE.search(entities[item][1]) if item in entities else None
    elements = (e for unit in _references(entities, item) for e in _references(entities, unit))
    units = [
        entities.get(u, (b"", b""))[1] for each in elements for u in _references(entities, each)
    ]
    mass, length = (
        next((_size(each, sizes) for each in units if kind in each), None)
        for kind, sizes in ((b"MASS_UNIT", _KILOGRAMS), (b"LENGTH_UNIT", _METRES))
    )
    if not (value and mass and length):
        return None
    density = float(f"{float(value[1]) * mass / length**3:.6g}")
    # Exactly that of water is what a part without a material gets.
    return density if _LIGHTEST < density < _HEAVIEST and density != 1000 else None


def _size(unit: bytes, sizes: dict[bytes, float]) -> float | None:
    return next((size for word, size in sizes.items() if word in unit.upper()), None)


def _of_kind(entities: Entities, kind: bytes) -> Iterator[bytes]:
    return (number for number, entity in entities.items() if entity[0] == kind)


def _references(entities: Entities, number: bytes) -> list[bytes]:
    return [each for each in _REFERENCE.findall(entities.get(number, (b"", b""))[1]) if each]


def _product_name(entities: Entities, number: bytes, steps: int = 3) -> str | None:
    """A shape refers to its definition, that to its version, and that to its product."""
    for _ in range(steps):
        number = next(iter(_references(entities, number)), b"")
    kind, arguments = entities.get(number, (b"", b""))
    if kind != b"PRODUCT":
        return None
    code_and_name = [_decoded(each) for each in _STRING.findall(arguments)[:2]]
    name = next(filter(None, reversed(code_and_name)), "")
    return "" if name.startswith("Open CASCADE") else name


def _decoded(string: bytes) -> str:
    """The standard escapes all but ASCII. Many programs write UTF-8 or Shift JIS regardless."""
    try:
        text = string.decode("utf-8")
    except UnicodeDecodeError:
        text = string.decode("cp932", "replace")
    text = text.replace("\r", "").replace("\n", "").replace("''", "'")
    text = _ESCAPED.sub(
        lambda m: bytes.fromhex(m[1] or "00" + m[2]).decode("utf-16-be", "replace"), text
    )
    return "".join(each for each in text if each.isprintable() or each == "\u3000").strip()


def _solid(entities: Entities, number: bytes, name: str) -> StepSolid:
    faces, vertices = 0, []
    seen, waiting = {number}, [number]
    while waiting:
        for each in _references(entities, waiting.pop()):
            kind, arguments = entities.get(each, (b"", b""))
            if each in seen:
                continue
            seen.add(each)
            if kind == b"CARTESIAN_POINT" and (found := _COORDINATES.search(arguments)):
                vertices.append(tuple(map(float, found[1].split(b","))))
            elif kind in _FACES or _TOPOLOGY.search(kind):
                faces += kind in _FACES
                waiting.append(each)
    return StepSolid(name, faces, vertices, entities[number][0] == _SURFACES)
