"""A limiter's model and its bore code in one text, as an order has them."""

from __future__ import annotations

import re
from dataclasses import replace

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore
from indexdrive.parts.limiter.codes.bore_choice import choose_bore
from indexdrive.parts.limiter.codes.bore_reading import read_bore
from indexdrive.parts.limiter.codes.model import find_model, split_unit
from indexdrive.parts.limiter.codes.variants import request_for
from indexdrive.parts.limiter.keys import LimiterKeys
from indexdrive.parts.limiter.rows import Limiter, LimiterUnit

_JOINTS = "-+/,;、・&()[]"
_LONGEST = 60


def model_and_bore(catalog: Catalog, text: str) -> tuple[Limiter, Bore] | None:
    """From “8TF-40B 08TF-45K14J” or “8TF-40B-45K14J”. None if the text is not both."""
    folded = fold(text)
    if len(folded) > _LONGEST or find_model(catalog, text):
        return None
    for cut in range(len(folded) - 1, 0, -1):
        first, second = folded[:cut].strip(_JOINTS), folded[cut:].strip(_JOINTS)
        # The bore may come first, if it has its own prefix.
        for name, code in ((first, second), (second, first)):
            model = find_model(catalog, name) if re.match(r"[1-9]", name.lstrip("0o")) else None
            if model and (bore := _bore_of(catalog, model, code)):
                return model, bore
    return None


def with_bore_keys(catalog: Catalog, keys: LimiterKeys) -> LimiterKeys:
    """With a bore code in `limiter.model` put into the keys that ask for that bore."""
    if not keys.model or not (both := model_and_bore(catalog, keys.model)):
        return keys
    model, bore = both
    request = request_for(bore)
    asked = {"bore" if name == "form" else name: value for name, value in vars(request).items()}
    for name, value in asked.items():
        if getattr(keys, name) not in (None, value):
            raise InputError(
                Text(
                    "limiter.model has the bore {code}, which limiter.{key} = {value} contradicts.",
                    code=bore.code,
                    key=name,
                    value=getattr(keys, name),
                ),
                "limiter.model",
                f"limiter.{name}",
            )
    if (nearest := choose_bore(catalog, bore.unit, request).code) != bore.code:
        raise InputError(
            Text(
                "limiter.model: a job cannot ask for the bore {code}. The nearest is {nearest}.",
                code=bore.code,
                nearest=nearest,
            ),
            "limiter.model",
        )
    return replace(keys, model=model.model, **asked)


def _bore_of(catalog: Catalog, model: Limiter, code: str) -> Bore | None:
    own = catalog[LimiterUnit].named(model.unit, model.model)
    unit, tail = split_unit(catalog, code) or (own, code.upper().replace("O", "0"))
    bore = read_bore(catalog, unit, tail)
    if bore and unit.unit != own.unit:
        raise InputError(
            Text("The bore {code} is not one of {model}.", code=bore.code, model=model.model),
            "limiter.model",
        )
    return bore
