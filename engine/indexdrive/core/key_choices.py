"""A key's fixed choices by the words that people have for them, in either language."""

from __future__ import annotations

import re
from functools import lru_cache

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.keys import Key
from indexdrive.core.names import fold
from indexdrive.core.text import LANGUAGES, render

# Besides each choice's label. By the key's last name.
_OTHER_WORDS = {
    "curve": {
        "MS": "変形サイン modified-sinusoid",
        "MT": "modified-trapezoidal",
        "MCV50": "変形等速 変形等速50 変形等速度50",
        "cycloidal": "cycloid",
        "harmonic": "単弦運動 単振動 ハーモニック simple-harmonic",
    },
    "mode": {
        "continuous": "running-on 連続 連続駆動 連続回転",
        "stop_on_dwell": "stopping-in-the-dwell 間欠 間欠運転 間欠駆動 停留停止",
    },
    "shape": {"disc": "円盤 円柱 disk", "ring": "円筒 中空円柱 中空円板", "block": "角柱 角板"},
    "orientation": {"vertical": "垂直軸 鉛直 鉛直軸 縦軸 立軸", "horizontal": "水平軸 横軸"},
    "clutch_brake": {
        "A": "無し 無",
        "B": "ブレーキ",
        "C": "クラッチ",
        "CB": "C/B クラッチブレーキ",
    },
    "excitation": {"normal": "通常 標準"},
    "drive": {"belt": "ベルト ベルト掛け", "inverter": "インバータ"},
    "kind": {"timing_belt": "歯付ベルト", "chain": "チェン ローラチェーン"},
    "position": {
        "indexer_output": "出力軸",
        "indexer_input": "入力軸 カム軸",
        "reducer_shaft": "減速機軸",
    },
    "bore": {
        "straight": "ストレート ストレート穴 丸穴 H7 キーなし キー溝なし",
        "keyed": "キー キー穴 キー溝あり keyway",
        "keyed_setscrew": "キー溝+止めねじ キー溝+セットスクリュー",
    },
    "prime_mover": {"motor": "モータ"},
    "shock": {"none": "なし 無し", "light": "軽衝撃", "heavy": "重衝撃"},
}
_BRACKETS = re.compile(r"\(([^()]*)\)")


def choice_named(key: Key, text: str) -> str | None:
    """
    >>> from indexdrive.core.keys import Range
    >>> choice_named(Key("curve", str, False, False, Range(), ("MS", "MT"), ""), "変形正弦曲線")
    'MS'
    """
    if exact := next((each for each in key.choices if fold(each) == fold(text)), None):
        return exact
    words = _words(key.name, key.choices)
    if whole := words.get(_bare(text)):
        return whole
    # “MS (変形正弦)” names it twice, and both must agree.
    parts = {words.get(_bare(part)) for part in _BRACKETS.split(fold(text)) if part}
    return parts.pop() if len(parts) == 1 else None


@lru_cache(maxsize=128)
def _words(name: str, choices: tuple[str, ...]) -> dict[str, str]:
    """A word that two choices share names neither, unless it is the whole label of one."""
    meanings: dict[str, set[str]] = {}
    whole: dict[str, str] = {}
    for choice in choices:
        labels = [fold(render(choice_label(name, choice), lang)) for lang in LANGUAGES]
        whole |= dict.fromkeys(map(_bare, labels), choice)
        short = [_BRACKETS.sub("", each).removeprefix(f"{fold(choice)}:") for each in labels]
        for word in (choice, *labels, *short, *_OTHER_WORDS.get(name, {}).get(choice, "").split()):
            meanings.setdefault(_bare(word), set()).add(choice)
    return {word: found.pop() for word, found in meanings.items() if len(found) == 1} | whole


def _bare(text: str) -> str:
    """Without what varies from hand to hand: モータ and モーター, 付 and 付き."""
    return re.sub(r"[-_・/]|付き?|(?:カム)?曲線$|カム$|curve$", "", fold(text))
