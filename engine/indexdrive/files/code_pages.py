"""Text in a file that does not say its code page.

Nearly any bytes are valid Windows-1252, and much Chinese, Korean and Russian is valid Shift-JIS.
So either is accepted only if the result reads like its language, and the other's does not.
"""

from __future__ import annotations

import re
import unicodedata
from itertools import islice

# Evidence for Shift-JIS is in points: roughly the logarithm of the odds that a piece gives.
_ENOUGH = 3.0
_ENOUGH_IF_PAIRED = 5.0  # for half-width katakana that would also pair up as Chinese or Korean
_WORDS_LOOKED_AT = 5000

_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*+[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*+")
_HALF_WIDTH = re.compile("[｡-ﾟ]+")
_MISSPELT_KANA = re.compile(
    "(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬｭｮ]|(?<![ｲｳｸｼﾁﾂﾃﾄﾌﾞ])[ｧ-ｫ]"
    "|(?<![ｦ-ﾟ])[ｯﾝ]|^ｰ(?=.)|ｯ[^ｶ-ﾄﾊ-ﾎ]|ﾝﾝ|ｰｰ|ﾝｰ|｣.*｢$|^[｡､]."
)
_LAST_COMMON_KANJI = b"\x98\x72"
_UNUSED_BYTES = re.compile("[\x80\uf8f0-\uf8f3]")  # as Python decodes them
_COMMON_PAIRS = (  # the everyday characters of GBK, EUC-KR and EUC-JP, and those of Big5
    re.compile(rb"(?:[A-Za-z]|[\xa1-\xa5\xb0-\xd7][\xa1-\xfe]|[\xb0-\xfe][A-Za-z])++"),
    re.compile(rb"(?:[A-Za-z]|[\xa1-\xc6].)++"),
)
_DOS_RUSSIAN = re.compile(rb"[\x80-\x9f][\xa0-\xaf\xe0-\xef]{2,}")
_KANA_POINTS = {
    **dict.fromkeys("ﾞﾟ", 2.5),
    **dict.fromkeys("ｰﾝｯｬｭｮｧｨｪｫ", 1.5),
    **dict.fromkeys("ｽﾄﾙﾗﾘｸｲﾀﾌｼﾃｱﾚｶﾛ", 0.4),
    **dict.fromkeys("ｦﾇﾉﾔﾕﾖ｡｢｣､", -1.5),
}
# Words of the trade that are too short or plain for their letters to tell.
_KANA_WORDS = re.compile(
    "ﾃｽﾄ|ﾄﾙｸ|ｱﾙﾐ|ﾓｰﾀ|ﾜｰｸ|ﾗｲﾝ|ｾﾝｻ|ｶﾒﾗ|ﾀﾚｯﾄ|ｸﾗｯﾁ|ﾘﾐｯﾀ|ｼｬﾌﾄ|ﾁｬｯｸ|ﾕﾆｯﾄ|ｽﾃﾝﾚｽ|ｽﾁｰﾙ|ﾘﾌﾀ|ﾛｰﾗ|ｱｰﾑ"
    "|ﾀﾞｲﾔﾙ|ｺﾈｸﾀ|ﾉｽﾞﾙ|ｶｼﾒ|ﾌﾟﾚｽ|ﾎﾞﾄﾙ|ﾎﾞﾙﾄ|ﾅｯﾄ|ﾎﾙﾀﾞ|ﾘﾝｸﾞ|ﾌﾚｰﾑ|ﾏｼﾝ|ﾀｸﾄ|ｽﾛｯﾄ|ｻｲｸﾙ|ｱｲﾃﾑ"
    "|ｶｲﾃﾝ|ｹﾝｻ|ｸﾐﾀﾃ|ﾊﾝｿｳ|ｼｻｸ|ﾜﾘﾀﾞｼ|ｼﾞｸﾞ|ｷﾞﾔ|ｷﾞｱ|ﾈｼﾞ|ﾋﾟﾝ|^ｶﾑ$|^ﾒﾓ$|^ｱﾘ$|^ﾅｼ$|^ﾊｲ$|^ｲｲｴ$"
)

# Each character where a Western writer would put it. A letter whose byte is another in a Central
# European, Baltic or DOS page, as è is č, passes only in a Western spelling.
_LETTER = r"[^\W\d_²³¹ºª¼½¾]"
_WESTERN_SIGN = re.compile(
    rf"""
    (?<!{_LETTER})[Øø](?=[ =]?\d) | (?<=\dx)[Øø](?=\d)
    | (?<![^ (-])Ø(?![^ ,;\t)"\n])
    | (?<=\d)[°º](?!{_LETTER}{{2}})
    | (?<=[ (\[_])°(?=[CF]?\b|[ )\]])
    | (?<=\b[Nn])[°º](?!{_LETTER})
    | (?<=[A-Za-z\d)])²(?!{_LETTER}) | (?:(?<=[m\d])|(?<=\bin|\bft))³(?!{_LETTER})
    | (?<=[A-Za-z\d ²)])[·×](?=[A-Za-z\d (Øø]) | (?<![^\d ])(?<!\d\d)[¼½¾](?!{_LETTER})
    | (?<!{_LETTER})(?:[±£¥§](?=[ ]?\d) | µ(?=[ms]?\b) | [€–—•](?!{_LETTER}))
    | (?<=[A-Za-z\d])(?:[®™]|(?<!t)…)(?!{_LETTER}) | ©(?=[ \d])
    | ¿(?=[A-Z][a-z]) | (?<=[ ])[èé](?=[ ][a-z]) | (?<=[ ])…(?=[ ]*$)
    | (?<=[ -~])\xa0(?![^\x00-\x7f])
    | (?<=[A-Za-z]{{3}})’(?=[st]\b) | (?<=\b[dlDL])’(?=[aeiouhéAEIOU]) | (?<=\d)[’”](?!{_LETTER})
    """,
    re.VERBOSE,
)
_SHORT_WORDS = ("à", "où", "ça", "été", "är", "på", "öl")
_QUOTED = re.compile(rf"(?<!{_LETTER})[“„«‘»”]([^\n“„«‘”»’]{{1,200}})[”“»’«](?!{_LETTER})")
_WESTERN_LETTER = re.compile(
    r"""
    [äöüéíóúô] | (?<=[aeiouäöü])ß | (?<=[aeiou])ñ(?=[aeiouáéíó]) | ã(?=[oe]s?$) | õ(?=es$)
    | (?<=[^aeou])(?<!ei)á(?=.) | (?<=u)á(?=[dlnrt]) | ^á(?=ng|rea|rb) | (?<=^est)á
    | (?<=[tlj])à$ | â(?=ble|ch|ge|m[ae]|n[cg]|t[eir]) | (?<=[ao])î | (?<=[os])û(?=[rt])
    | (?<![aeou])è(?=(?:[bcdglmrstv][lr]?|qu|ch)e(?:s|ment)?$|s$) | (?<=[aeo])ë
    | (?<!i)ê(?=[tmn]r?es?$|s$|ncia) | (?<=^arr)ê(?=t) | (?<=.)ç(?=[aouãõ])
    | å(?![pb]) | œ(?=u) | (?<=^pi)ù$
    """,
    re.VERBOSE,
)


def decode_unmarked(raw: bytes) -> str | None:
    """Bytes that are not UTF-8, as Shift-JIS or Windows-1252. None if they may be anything else."""
    japanese, western = _decoded(raw, "cp932"), _decoded(raw, "cp1252")
    points = _japanese_points(japanese, raw) if japanese else 0.0
    if western and points < 2 * _ENOUGH and _is_western(western):
        return western if points < _ENOUGH else None
    return japanese if points >= _ENOUGH else None


def is_utf8_by_chance(text: str, raw: bytes) -> bool:
    """A few characters of another code page can be valid UTF-8, of a jumble of alphabets."""
    # Double-byte pages have none of these bytes. “d’é” from a Macintosh gives an Armenian letter.
    if re.search(rb"[\x80-\xa0]", raw) and not re.search("[a-z][\u0530-\u058f][a-z]", text):
        return False
    return not any(map(_is_unicode_word, _words(text)))


def _is_unicode_word(word: str) -> bool:
    if re.fullmatch("[A-Za-z\xa0-\xffšžΑ-ωɸϕ˚\u1e00-\U0010ffff]+|[а-яА-Я]{2,}", word):
        return True
    letters = unicodedata.normalize("NFC", word)
    alphabets = {unicodedata.name(each, "").partition(" ")[0] for each in letters}
    is_long = len(letters) > 2 or re.search("[A-Za-z]|[\xc0-\u017f\u0800-\u1dff]{2}", word)
    return len(alphabets) == 1 and bool(is_long)


def _decoded(raw: bytes, encoding: str) -> str | None:
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError:
        return None


def _words(text: str) -> set[str]:
    return {each[0] for each in islice(_WORD.finditer(text), _WORDS_LOOKED_AT)}


def _japanese_points(text: str, raw: bytes) -> float:
    words = _words(text)
    full = sum(map(_full_width_points, words))
    half = sum(map(_half_width_points, words))
    if _UNUSED_BYTES.search(text):
        return 0.0
    # EUC-JP's half-width katakana are all common kanji in Shift-JIS.
    if re.search("[ｦ-ﾟ]{3}", _decoded(raw, "euc_jp") or ""):
        return 0.0
    if full > 0:
        # So is a Russian capital from DOS, with the letter after it.
        return full + half - 6 * sum(bool(_DOS_RUSSIAN.fullmatch(_bytes(n))) for n in words)
    if any(all(map(each.fullmatch, map(_bytes, words))) for each in _COMMON_PAIRS):
        return full + half - (_ENOUGH_IF_PAIRED - _ENOUGH)
    return full + half + _ENOUGH * (full == 0 and all(map(_is_kana_word, words)))


def _bytes(word: str) -> bytes:
    return word.encode("cp932", "replace")


def _is_kana_word(word: str) -> bool:
    """Russian and Greek capitals never give ｱ to ｿ, and Thai vowels give ﾐ to ﾕ."""
    is_possible = re.fullmatch("[ｧ-ﾟ]{3,}", word) and not _MISSPELT_KANA.search(word)
    return bool(is_possible and re.search("[ｱ-ｿ]", word) and not re.search("[ﾐ-ﾕ].", word))


def _full_width_points(word: str) -> float:
    """Kana, signs and common kanji begin with a byte that other double-byte pages do not use."""
    raw = _bytes(word)
    letters = re.sub(rb"[^A-Za-z]", b"", raw)
    is_latin = 2 * len(letters) > len(raw) and (letters[1:].islower() or letters.isupper())
    if is_latin and not re.fullmatch(rb"[A-Za-z]+[\x88-\x8d\x8f-\x97][\xb0-\xfc]", raw):
        return 0.0  # An accent and the letter after it make one kanji.
    points = 0.0
    for character in word:
        code = _bytes(character)
        if "\ue000" <= character <= "\uf8ff":  # a user's own character
            points -= 6
        elif len(code) == 2 and code <= _LAST_COMMON_KANJI and code[0] != 0x84:  # Russian, lines
            points += 3
        elif len(code) == 2 and _HALF_WIDTH.search(word):  # Rare kanji among those are a bad sign.
            points -= 2
    return points


def _half_width_points(word: str) -> float:
    if re.fullmatch("[A-Za-z]+(?:･[a-z]{1,2})+", word):  # N･m
        return _ENOUGH_IF_PAIRED
    points = 0.0
    for run in _HALF_WIDTH.findall(word):
        if len(run) == 1:
            points -= word != run and run not in "･ｰ"
        else:
            points += sum(_KANA_POINTS.get(each, -0.3) for each in run)
            points += 5 * len(_KANA_WORDS.findall(run)) - 6 * len(_MISSPELT_KANA.findall(run))
    return points


def _is_western(text: str) -> bool:
    if re.search("[äöüéô]", text):  # Latvian and Lithuanian have none, nor has DOS's Western page.
        text = re.sub("[áâçëî]", "é", text)
    lines = (line for line in dict.fromkeys(text.split("\n")) if not line.isascii())
    for line in islice(lines, _WORDS_LOOKED_AT):
        rest = _WESTERN_SIGN.sub(" ", _QUOTED.sub(r" \1 ", line))
        if not all(map(_is_western_word, _words(rest))):
            return False
    return True


def _is_western_word(word: str) -> bool:
    if re.match("(N|kgf?)[áú]m(?![a-z])", word):  # N·m from a Macintosh or DOS
        return False
    accents = sum(not each.isascii() for each in word)
    is_spelt = word[1:].islower() or word.replace("ß", "").isupper()
    is_latin = is_spelt and len(word) > max(2, 2 * accents - 1)
    return word.lower() in _SHORT_WORDS or (
        is_latin and _WESTERN_LETTER.sub("", word.lower()).isascii()
    )
