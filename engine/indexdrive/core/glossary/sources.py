"""Citations. They are stored in English and put into Japanese word by word."""

from __future__ import annotations

import re
from functools import cache, lru_cache

REDUCERS = "Sankyo reducer catalog"
LIMITERS = "Sankyo limiter catalog"
CLUTCHES = "JC/JB clutch catalog"
FRAMES = "F1C reducer catalog"
GEARMOTORS = "Rhytax gearmotor catalog"
WHOLE_TRAIN = "indexdrive method"
CURVE = "curve definition"
MODEL = "CAD model"
DEFAULT = "default"
_JOB, _CHOSEN = "job: ", "chosen: "

_JAPANESE = {
    REDUCERS: "三共 レデューサ カタログ",
    LIMITERS: "三共 トルクリミッタ カタログ",
    CLUTCHES: "JC/JB クラッチ カタログ",
    FRAMES: "F1C 精密減速機 カタログ",
    GEARMOTORS: "ライタックス ギヤモータ カタログ",
    "Typical motors and pulleys": "代表的なモータとプーリ",
    "INTORQ BFK458 manual for the DC side; Sumitomo's table F40, its longest, for the AC side": (
        "直流切りは INTORQ BFK458 取扱説明書、交流切りは住友重機械 表F40 の最長値"
    ),
    "Omron M1 inverter manual": "オムロン M1 インバータ マニュアル",
    "braking resistor selection": "制動抵抗器の選定",
    "Common materials": "一般的な材料",
    "usual tooth counts": "一般的な歯数",
    "R20 series": "標準数 R20",
    "inertia scaled by power from 0.4 kW": "慣性モーメントは0.4 kWから出力比で推定",
    "inertia from ": "慣性モーメントは",
    "examples ": "計算例",
    "example in": "選定例",
    "formula ": "式",
    WHOLE_TRAIN: "indexdrive の計算法",
    CURVE: "カム曲線の定義",
    MODEL: "CADモデル",
    DEFAULT: "既定値",
    _JOB: "ジョブ: ",
    _CHOSEN: "自動選定: ",
    "heat from the example in": "熱放散は選定例",
    "tables ": "表",
    "table ": "表",
    "figure ": "図",
    " and ": "・",
    " to ": "～",
    ", note": " 注",
}


class JobSource(str):
    """The citation of a figure that the job gives."""

    key: str


@cache
@lru_cache(maxsize=1024)
def from_job(key: str) -> JobSource:
    source = JobSource(_JOB + key)
    source.key = key
    return source


def as_chosen(key: str) -> JobSource:
    """Returns the citation of a job key that selection filled in."""
    source = JobSource(_CHOSEN + key)
    source.key = key
    return source


def cite(source: str, lang: str) -> str:
    if lang != "ja":
        return source
    return re.sub("|".join(map(re.escape, _JAPANESE)), lambda found: _JAPANESE[found[0]], source)
