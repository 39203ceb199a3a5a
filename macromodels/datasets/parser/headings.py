"""What a heading says about its column. Each pattern is for a heading's `key`."""

import re

from macromodels.datasets.parser.series import key

DATE = re.compile(
    r"(observation.?|time.?|ref.?|fiscal.?)?(date|period|year)s?|quarters?|qtr|months?|time|obs|yr"
    r"|jahr|quartal|monat|datum|zeit(raum)?|année|annee|año"
)
VALUE = re.compile(r"(obs_?|data_?)?values?|wert|valeur|valor|amount")
COUNTRY = re.compile(
    r"(.*_)?(country|countries)_?(code|name|id|iso3?)?|geo(_?\(?(code|label)s?\)?)?|geography"
    r"|(ref(erence)?_)?area|location|iso_?[23]?c?(_?code)?|cou|nation|economy|entity|land|pays|país"
    r"|geopolitical_entity.*"
)
UNIT = re.compile(r"(.*_)?(units?|uom|scale|scalar_factor|powercode|prices|s_adj|adjustment)")
MULTIPLIER = re.compile(r"unit_mult|powercode_code|scalar_id")  # a power of ten
FLAG = re.compile(r"(.*_)?(flags?|status)(_codes?)?")
REMARK = re.compile(r".*(note|comment|update|source|symbol|decimals|_q$).*|i_.*")
IDENTIFIER = re.compile(r"(.*_)?(\w?code|id|line|key)")
LAST_ACTUAL = re.compile(r"estimates_start_after|latest_actual.*")
# The rows above a column that describe it, and do not name it.
METADATA = re.compile(
    r"(pre)?units?(_.*)?|.*(release|update|source|format|notes?|comment).*|decimals|frequency|scale"
)
# The column that names a series, the likeliest first.
NAMING = [
    re.compile(pattern)
    for pattern in (
        r"(value_variable|variable|series|indicator|(weo_)?subject|item)_(code|id|key)",
        r"code|na_item|subject|transaction|key",
        r"(variable|series|indicator|subject|item)(_name|_descriptor)?|estimates|name|title",
    )
]


def aliases(text: str) -> set[str]:
    """The keys under which a code or label is found: itself, and its parts.

    ``Output (billions)`` is also output, ``GDP (MNA.Q.Y)`` also its code, ``VGR014__BIP`` and
    ``DE:Germany`` either half, and AMECO's ``USA.1.1.0.0.OVGD`` also OVGD.
    """
    parts = [text, re.split(r"[(\[]", text)[0], *text.split("__")]
    parts += re.findall(r"[(\[](?:\w+/)*(\w+\.\S+|[A-Z]{3})[)\]]$", text)
    parts += re.findall(r"^\w+(?:\.\d+){4}\.(\w+)$", text)
    parts += text.split(":", 1) if re.match(r"[A-Z0-9_]+:", text) else []
    return {key(part) for part in parts if part.strip()}
