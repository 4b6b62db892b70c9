"""Telling a unit from a remark: in a cell of its own, in a heading, or in a number format."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from indexdrive.core.names import fold, plain
from indexdrive.files.sheets.number_formats import labelled
from indexdrive.files.sheets.units import UNITS, converted, spelling

_LONGEST = 200
_BRACKETED = re.compile(r"[(\[{【〔<〈《]([^()\[\]{}【】〔〕<>〈〉《》]*)[)\]}】〕>〉》]")
_UNIT_WORD = re.compile(r"^[※*\s]*(?:units?\b|単位は?)\s*[:=]?\s*|^in\s+(?=\S+$)", re.IGNORECASE)
# “m 実測”, “g, weighed” and “kg/個”, but not “in stock”.
_BEFORE_REMARK = re.compile(r"([!-+\--~·・°]+?)(?:[,;、]|\s+[ァ-ヶ一-龠]|/(?:個|台|pcs?|ea)$)")
_NO_UNIT = re.compile(r"[-/.*~]*|なし|無し|無|無次元|none|n/?a|dimensionless")
# Units that we do not convert are known too, so that they are refused and not passed over.
_ATOM = (
    r"(?:[kmcdμ]?(?:gf?|n|m|w|j|pa|s|l|v|hz|rad|cal|wh)|gpa|dan|kgs|lb[fsm]?|oz[f]?|tonf?|tons"
    r"|tonnes?|t|kips?|dyne?|slugs?|poundals?|in|inch|ft|yd|yards?|mils?|thou|psi|ksi|bar|btu|bhp"
    r"|k|°[a-z]?|sec|min|h|hr|days?|weeks?|months?|years?|rev|turns?|deg|gon|grad|arcmin|arcsec|‰|ppm"
    r"|(?:kilo|centi|milli)?(?:grams?|newtons?|met(?:er|re)s?|watts?|joules?)|pounds?|foot|feet"
    r"|force|ounces?|horsepower|radians?|kelvin|fahrenheit|celsius|furlongs?|stones?"
    r"|日|週|月|年)"
    r"(?:\^?-?[1-4])?"
)
_COMPOUND = re.compile(rf"/?{_ATOM}(?:[·・⋅∙•*×./ -]+{_ATOM}){{0,4}}")
_KANA = (
    r"(?:重量|平方|立方)?(?:キロ|センチ|ミリ|マイクロ|グラム|トン|ニュ-トン|メ-トル|メ-タ-?|ポンド|オンス|インチ"
    r"|フィ-ト|フ-ト|ヤ-ド|ワット|ジュ-ル|パスカル|ラジアン|ケルビン|[貫尺寸匁吋呎糎粍瓩瓲噸听])"
)
_JAPANESE = re.compile(
    rf"(?:{_KANA}|[kmc]?gf?|[ck]?[nm]|回転?(?=[毎/])|度(?=[毎/]))"
    rf"(?:[·・⋅∙×/毎-]?(?:{_KANA}|[cm]?m|s|重|秒|[2二]乗|\^?[23])|[毎/](?:分|時間?)){{0,6}}"
)
_RUN_TOGETHER = re.compile(r"(?:kgf|lbf|ozf|tonf|tf(?=c?m)|kn(?=c?m)|mn(?=m))[a-z\d/]{0,5}")
_JOINED = re.compile(r"[a-z]{1,4}\d?(?:[·・⋅∙][a-z]{1,4}\d?)+")
_SCALED = re.compile(r"[x×*]\s*10\S*(?:\s*(.+))?|10\^?-\d\s*(.*)")
_MULTIPLE = re.compile(r"[x×*]\s*(\d[\d./]*)\s*(.*)")
_BEFORE_TAIL = re.compile(r"\s*[,/:]\s*|\s+|(?=×)|(?<=[ぁ-ヶ一-龠])(?=[a-zA-Z])")
_NO_NAME = re.compile(r"[·・⋅∙]|^(?:kgf?|lbf?|kN)$")  # as “rpm” is, in “Torque at full rpm”
_SENTENCE = re.compile(
    r"(?i)[はをもでら]$|換算|変換|旧|元|conver|\b(?:from|to|in|of|not?|was|use|old)\b"
)
_GD2 = re.compile(r"(?<![a-z])gd\^?[2?]|(?:はずみ車|弾み車|フライホイ-ル)効果|flywheel ?effect")
_FROM_GD2 = re.compile(r"[/÷]\s*4|4\s*(?:分の|で割)|から|より|ではな|\b(?:from|not|quarter)\b")
_WORD = re.compile(r"(?<![a-z\d°_])(\d[\d.,]*\s*)?([a-z°][a-z\d°·・⋅∙*/^-]*|[ァ-ヶ][ァ-ヶ-]+)")
_IMPERIAL = (
    # Before another word with a capital, “Imperial” is part of a name.
    r"imperial(?! (?!unit|system|measure|version|value|data|dimension|size|input|torque|weight)"
    r"(?-i:[A-Z][a-z]))|(?:english|us|british|ips|fps) units|customary|inch[- ]pound|ヤ-ド・?ポンド"
)
_GRAVITATIONAL = r"(?:重力|工学|従来)単位|(?:gravitational|technical|mks|cgs) (?:metric )?units"
# The systems of units in which a number in each of our units would differ.
_BY_SYSTEM = {
    **dict.fromkeys(["mm", "kg", "kg/m³", "kW", "°C"], re.compile(_IMPERIAL, re.IGNORECASE)),
    **dict.fromkeys(["N", "N·m", "kg·m²"], re.compile(f"{_IMPERIAL}|{_GRAVITATIONAL}", re.I)),
}
_ALSO_WORDS = ("in", "min", "second", "times", "foot", "ps", "um", "dan")


@lru_cache(maxsize=4096)
def looks_like_unit(text: str) -> bool:
    """Whether this is a unit and nothing else, be it one that we cannot convert."""
    if len(text) > 40 or text.strip() in ("Tf", "MS"):  # a torque's symbol, and a curve
        return False
    typed, spelt = _restored(plain(text).strip().casefold()), spelling(_restored(text))
    if scaled := _SCALED.fullmatch(typed):
        rest = scaled[1] or scaled[2]
        return not rest or looks_like_unit(rest)
    if multiple := _MULTIPLE.fullmatch(typed):  # “×0.5秒”, but “×4個” counts parts
        rest = multiple[2]
        return looks_like_unit(rest) and rest not in UNITS[""] if rest else multiple[1][0] == "0"
    return bool(
        spelt in _known()
        or (not typed.isascii() and _JAPANESE.fullmatch(typed))
        or spelt == "tf"
        or re.fullmatch("per (?:second|minute|hour)", typed)
        or _COMPOUND.fullmatch(typed)
        or _RUN_TOGETHER.fullmatch(spelt)
        or _JOINED.fullmatch(typed)
    )


def stated_unit(cell: object, *, surely: bool = False) -> str:
    """The unit that a cell states, or an empty string for a remark.

    `surely` is for a cell under the heading “Unit”, where all but a dash is one.

    >>> [stated_unit(each) for each in ("[kgf·m]", "単位：mm", "lb (weighed)", "from the drawing")]
    ['kgf·m', 'mm', 'lb', '']
    """
    if not isinstance(cell, str):
        return ""
    text = cell.strip()[:_LONGEST]
    if looks_like_unit(text) and not _BRACKETED.fullmatch(plain(text)):
        return text
    text = plain(text)
    outside, inside = _BRACKETED.sub("", text).partition("※")[0], _BRACKETED.findall(text)
    for part in (outside, *inside):
        bare = _UNIT_WORD.sub("", part.strip())
        # In the brackets of a remark, a unit may be that of something else.
        if looks_like_unit(bare) and (part == outside or not outside.strip()):
            return bare
        if bare and re.match(r"[※*\s]*(?:units?|単位)\s*[:=]", part, re.IGNORECASE):
            return "" if _NO_UNIT.fullmatch(fold(bare)) else bare
    first = _BEFORE_REMARK.match(text)
    is_doubtful = re.search(r"換算|変換|conver|^[A-Z][\s,]", text)  # from it, or a symbol
    if first and looks_like_unit(first[1]) and not is_doubtful:
        return first[1]
    return text if surely and not _NO_UNIT.fullmatch(fold(text).strip("()[]")) else ""


@lru_cache(maxsize=4096)
def split_heading(heading: str) -> tuple[str, str]:
    """What is headed, and the unit after it. A remark in brackets is neither.

    >>> split_heading("load.parts[2].mass_kg（lb）"), split_heading("motion.stops (six or eight)")
    (('load.parts[2].mass_kg', 'lb'), ('motion.stops', ''))
    """
    text, units = plain(heading[:_LONGEST]).strip().rstrip(":= "), []
    while found := next((f for f in _BRACKETED.finditer(text) if f.end() == len(text)), None):
        if found.start() == 0:
            break
        text = text[: found.start()].rstrip()
        units.append(stated_unit(found[1]) or _unit_among(found[1]))
    for gap in re.finditer(r"\s*[,/]\s*|\s+", text):
        head, tail = text[: gap.start()], text[gap.end() :]
        # “Cam RPM” is a name, so only a key or a word for “value” is parted so.
        if re.search(r"[a-z\]][._]\w|^values?$|値$", head, re.I) and (unit := stated_unit(tail)):
            text, units = head, [*units, unit]
            break
    # Two that differ are no unit that converts, and so are refused.
    return text, " ".join(dict.fromkeys(filter(None, reversed(units))))


def heading_unit(cell: object) -> str:
    """The unit that a heading or a label ends in, or is."""
    return (split_heading(cell)[1] or stated_unit(cell)) if isinstance(cell, str) else ""


def tail_unit(label: object, unit: str) -> str:
    """A power of ten or a unit that ends a label, without brackets, of a value in our `unit`.

    >>> tail_unit("Torque Tw/kgf·m", "N·m"), tail_unit("Mass m", "kg"), tail_unit("J ×10⁻²", "")
    ('kgf·m', '', '×10-2')
    """
    head, gap, tail = _tail(label)
    is_word = (len(tail) == 1 and tail.isascii()) or tail.lower() in _ALSO_WORDS
    if (is_word and gap != "/") or tail == "M" or _SENTENCE.search(head):  # M is no metre
        return ""
    is_meant = unit and (converted(1, _restored(tail), unit) or _NO_NAME.search(_restored(tail)))
    return tail if is_meant or _SCALED.fullmatch(tail) else ""


def speaks_of_gd2(remark: object) -> bool:
    """Whether it may say that a value is GD². “GD²/4” and “from GD²” say that it is not."""
    text = plain(remark[:_LONGEST]).casefold() if isinstance(remark, str) else ""
    return bool(_GD2.search(text)) and not _FROM_GD2.search(text)


def format_unit(number_format: str, cell: object = 1) -> str:
    """The unit that this number format shows with the cell's value.

    >>> format_unit('0.0" kgf·m"'), format_unit('"φ"0'), format_unit("#,##0_ ")
    ('kgf·m', '', '')
    """
    before, _, after = labelled(number_format, cell)
    called = "GD²" if spelling(before) == "gd2" else ""
    unit = stated_unit(after) or _unit_among(after)
    if not unit and len(spelling(before)) > 1 and not called:  # M8 is a thread
        unit = stated_unit(before)
    return f"{unit} {called}".strip()


def mentioned_unit(remark: object, unit: str) -> str:
    """A unit that a remark speaks of, and that would change a number in our `unit`."""
    if not isinstance(remark, str):
        return ""
    remark = _restored(remark)
    if unit in _BY_SYSTEM and (system := _BY_SYSTEM[unit].search(plain(remark))):
        return system[0]
    if unit == "°C" and remark.strip() == "F":
        return "°F"
    first = [each for each in remark.split(maxsplit=1)[:1] if each.lower() not in _ALSO_WORDS]
    words = [heading_unit(remark), *filter(str.islower, first), *_unit_words(remark)]
    words += ["馬力"] * bool(re.search(r"(?i)(?<![\d\s])馬力$|(?<!\d )horsepower$", remark.strip()))
    _, gap, tail = _tail(remark)
    if (tail.islower() or tail == "W") and (gap or tail not in _ALSO_WORDS):
        words.append(tail)
    return next((each for each in words if converted(1, each, unit) not in (None, 1)), "")


def _tail(label: object) -> tuple[str, str, str]:
    """Words, a mark, and the unit that they end in, if that has no number of its own."""
    text = split_heading(label)[0] if isinstance(label, str) else ""
    for gap in _BEFORE_TAIL.finditer(text):
        head, tail = text[: gap.start()], text[gap.end() :]
        if head and looks_like_unit(tail):
            has_number = re.search(r"(?<![A-Za-z\d])[\d.]+$", head)
            return ("", "", "") if has_number else (head, gap[0].strip(), tail)
    return "", "", ""


def _restored(text: str) -> str:
    """Shift-JIS has no · ² or ⁻¹, and saves each as “?”. This tells a unit, but not which."""
    if "?" not in text:
        return text
    text = re.sub(r"(?<=[A-Za-z])\?(?=[A-Za-z])", "·", text)
    text = re.sub(r"(?<=[a-z])\?\?", "-1", text)
    return re.sub(r"(?:(?<=[msD])|(?<=in|ft|ec))\?", "2", text)


def _unit_among(text: str) -> str:
    """Of a short text such as “kgf·m, measured”."""
    return next(iter(_unit_words(text)), "")


def _unit_words(text: str) -> list[str]:
    """Those with no number of their own, which “at 80 rpm” has."""
    return [
        word.rstrip("-/")
        for number, word in _WORD.findall(plain(text[:_LONGEST]).casefold())
        if not number and len(word) > 1 and word not in _ALSO_WORDS
        if spelling(word) in _dimensioned() or _RUN_TOGETHER.fullmatch(spelling(word))
    ]


@cache
def _dimensioned() -> frozenset[str]:
    return _known().difference(UNITS[""])


@cache
def _known() -> frozenset[str]:
    return frozenset(name for names in UNITS.values() for name in names)
