"""The units that may be typed after a number, and what each is in ours."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping

from indexdrive.core.key_units import unit_of_key as unit_of_key
from indexdrive.core.names import fold, plain

_KGF, _LB, _INCH, _FOOT = 9.80665, 0.45359237, 0.0254, 0.3048
_LBF = _LB * _KGF
_PS_KW, _HP_KW = 75 * _KGF / 1000, 550 * _LBF * _FOOT / 1000


def _each(words: str, factor: float = 1) -> dict[str, float]:
    return dict.fromkeys(map(fold, words.split()), factor)


def _products(
    firsts: Mapping[str, float], seconds: Mapping[str, float], joint: str = ""
) -> dict[str, float]:
    return {f"{a}{joint}{b}": x * y for a, x in firsts.items() for b, y in seconds.items()}


def _counted_in(kilowatts: float) -> dict[str, float]:
    powers = _each("kw キロワット") | _each("w ワット", 0.001) | _each("ps 馬力", _PS_KW)
    return {name: each / kilowatts for name, each in (powers | {"hp": _HP_KW}).items()}


_KILOGRAM_FORCES = "kgf kp kg重 kgw キログラム重 重量キログラム 重量キロ"
_FORCES = _each("n ニュートン") | {"kn": 1000, "dan": 10, "gf": _KGF / 1000}
_FORCES |= _each(_KILOGRAM_FORCES, _KGF)
_POUND_FORCES = {"lbf": _LBF, "ozf": _LBF / 16}
_MASSES = {"kg": 1, "g": 0.001, "lb": _LB, "lbs": _LB, "lbm": _LB, "oz": _LB / 16}
_METRES, _INCHES = {"m": 1, "cm": 0.01, "mm": 0.001}, {"in": _INCH, "inch": _INCH, "ft": _FOOT}
_LENGTH_WORDS = (
    _each("メートル")
    | _each("センチ センチメートル 糎", 0.01)
    | _each("ミリ ミリメートル 粍", 0.001)
)
_INCH_WORDS = _each("インチ 吋", _INCH) | _each("フィート 呎", _FOOT)
_AREAS = {f"{name}2": each**2 for name, each in (_METRES | _INCHES).items()}
# Times a length, kg and lb can only be forces, as older catalogs write them. Alone they are masses.
_POUNDS = _POUND_FORCES | {"lb": _LBF, "lbs": _LBF, "oz": _LBF / 16, "ポンド": _LBF}
_TORQUES = (
    _products(_FORCES | _each("kg キログラム", _KGF), _METRES | _LENGTH_WORDS)
    | _products(_POUNDS, _INCHES | _INCH_WORDS)
    | _products(_INCHES | _INCH_WORDS, _POUNDS)
    | _each("mkp mkg mkgf kilopondmeter kilopondmetre 公斤米", _KGF)
    | _products(_each("foot feet", _FOOT) | {"inch": _INCH}, _each("pound pounds", _LBF))
    | {"mnm": 0.001}
)
# GD² is four times J, so it is converted only where it is called so.
_GD2 = _each("kgfm2 kgm2") | _each("kgfcm2 kgcm2", 1e-4)
_CALLED_GD2 = _products({"gd2": 1}, _GD2) | _products(_GD2, {"gd2": 1})
# What one cycle makes or is called.
_PER_CYCLE = "回 個 本 枚 台 ヶ ケ サイクル タクト ショット pc piece part cycle index shot"
_PER_CYCLE_PLURAL = "pcs pieces parts cycles indexes shots units"
_EVENTS = {"": 1} | _each(f"1 times starts {_PER_CYCLE} {_PER_CYCLE_PLURAL}")
_SECONDS = _each("s sec secs second seconds 秒") | _each("ms msec ミリ秒", 0.001)
_MINUTES, _HOURS = _each("min mins minute minutes 分"), _each("h hr hrs hour hours 時間 時")
_A_MINUTE = _products(
    _EVENTS, _MINUTES | dict.fromkeys(_HOURS, 1 / 60) | _each("s sec 秒", 60), "/"
) | _each("min-1 cpm spm")
_ANGLES = _each("° deg degree degrees 度") | _each("rad ラジアン", 180 / math.pi)

# Our unit, then its spellings in the form that `spelling` gives.
UNITS: dict[str, dict[str, float]] = {
    "": _each("回 個 本 枚 倍 歯 丁 箇所 ヶ所 分割 等分 等配 ステーション ストップ")
    | _each("pcs stops stations teeth times"),
    "N·m": _TORQUES,
    "kg·m²": _products(_MASSES, _AREAS)
    | _products(_TORQUES, {"s2": 1, "sec2": 1})
    | {"slugft2": _LBF * _FOOT}
    | {name: each / 4 for name, each in _CALLED_GD2.items()},
    "kgf·m²": _GD2 | _CALLED_GD2 | {"gd2": 1},
    "N": _FORCES | _POUND_FORCES,
    "mm": _products(_METRES | _INCHES | _LENGTH_WORDS | _INCH_WORDS, {"": 1000})
    | _each("m/m")
    | _each("μm um", 0.001)
    | _each('inches "', 25.4)
    | _each("feet foot", 304.8),
    "kg": _MASSES
    | _each(f"kgs キログラム {_KILOGRAM_FORCES}")
    | _each("グラム", 0.001)
    | _each("t トン tonne tonnes", 1000)
    | _each("pounds ポンド", _LB),
    "kg/m³": _products(
        _MASSES, {f"{name}3": m**-3 for name, m in (_METRES | _INCHES | {"dm": 0.1}).items()}, "/"
    )
    | _each("t/m3 g/cc", 1000),
    "rpm": _each("rpm r/min rev/min u/min tr/min min-1 1/min /min /分 回転/分 回/分 回転")
    | _each("rps r/s rev/s rev/sec s-1 /s /秒 回/秒 回転/秒", 60)
    | {"rad/s": 30 / math.pi},
    "°": _ANGLES,
    "%": _each("% %ed percent パーセント"),
    "fraction": {"%": 0.01},
    "s": _products(
        _SECONDS | dict.fromkeys(_MINUTES, 60),
        {"": 1} | {f"/{each}": 1 for each in _each(_PER_CYCLE)},
    ),
    "h": _products(_HOURS | dict.fromkeys(_MINUTES, 1 / 60), {"": 1} | _each("/day /d /日")),
    "/h": {name: each * 60 for name, each in _A_MINUTE.items()} | _each("回 h-1"),
    "/min": _A_MINUTE | _each("回"),
    "°C": _each("°c c degc 度 摂氏") | _each("°f degf 華氏", 5 / 9),
    "kW": _counted_in(1),
    "W": _counted_in(0.001),
    "PS": _counted_in(_PS_KW),
    "HP": _counted_in(_HP_KW) | {"馬力": 1},
    "J": {"j": 1, "kj": 1000, "kgfm": _KGF, "ftlbf": _LBF * _FOOT, "ftlb": _LBF * _FOOT},
    "J/min": {"j/min": 1, "j/分": 1, "kj/min": 1000, "kgfm/min": _KGF, "w": 60},
    "m/min": _products(_METRES | _INCHES, _each("min 分") | _each("s sec 秒", 60), "/")
    | {"fpm": _FOOT},
    "V": {"v": 1, "vdc": 1},
    "N·m/rad": _products(
        _TORQUES,
        {name: 180 / math.pi / each for name, each in (_ANGLES | {"arcmin": 1 / 60}).items()},
        "/",
    ),
    "Hz": {"hz": 1, "ヘルツ": 1},
}
_ZEROS = _each("°f degf 華氏", 32)
# As catalogs print small inertias. A positive power may be what the value was multiplied by.
_SMALL = re.compile(r"\s*[x×*]?\s*10\^?-(\d)(?!\d)(.+)")


def spelling(typed: str) -> str:
    """A unit without the marks that join its parts: “kgf·m”, “kgf-m” and “kgf m” are one."""
    marks = typed.replace("º", "°").replace("˚", "°").replace("″", '"').replace("毎", "/")
    return re.sub(r"[·・⋅∙•*×_.^=:,()\[\]{}【】〔〕<>]|(?<![ァ-ヶ])-(?!1)", "", fold(marks))


def converted(number: float, typed: str, unit: str) -> float | None:
    """The number in our `unit`, or None if the typed one is unknown or of another kind."""
    if small := _SMALL.fullmatch(plain(typed)):
        number, typed = float(f"{number / 10 ** int(small[1]):.15g}"), small[2]
    spelt = spelling(typed)
    is_mega = spelt.startswith("mn") and "mN" not in plain(typed)
    if (factor := UNITS[unit].get(spelt)) is None or is_mega:
        return None
    if factor == 1:
        return number
    # Rounded, so that 0.045 m is the whole number 45 mm.
    return float(f"{(number - _ZEROS.get(spelt, 0)) * factor:.15g}")
