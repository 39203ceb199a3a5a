"""What a heading says about a column whose contents leave it open. Patterns are for a `key`."""

import re

from macromodels.datasets.parser.series import key

YEAR = re.compile(r"years?|yr|jahr|jaar|ann[ée]e|a[ñn]o|anno")
DATE = re.compile(
    r"(observation.?|time.?|ref.?|fiscal.?)?(date|period|year)s?|quarters?|qtr|months?|time|obs"
    rf"|quartal|monat|datum|zeit(raum)?|p[ée]r[ií]od[eo]|fecha|trimestre|{YEAR.pattern}"
)
VALUE = re.compile(r"(obs_?|data_?)?values?|wert|valeur|valor|amount")
COUNTRY = re.compile(
    r"(.*_)?(country|countries)_?(code|name|id|iso3?)?|geo(_?\(?(code|label)s?\)?)?|geography"
    r"|(ref(erence)?_)?area|location|iso_?[23]?c?(_?code)?|cou|nation|economy|entity|land|pays|país"
    r"|geopolitical_entity.*"
)
UNIT = re.compile(
    r"(.*_)?(units?|uom|scale|scalar_factor|powercode|prices|s_adj|adjustment)"
    r"|unit_(of_)?measure|price_base"
)
MULTIPLIER = re.compile(r"unit_mult|powercode_code|scalar_id")  # a power of ten
FLAG = re.compile(r"(.*_)?(flags?|status)(_codes?)?(:.*)?")
# Their letters mean other things: F is SDMX's "free to publish", and e is "final" at Destatis.
OTHER_FLAG = re.compile(r"(obs_)?conf(identiality)?([_:].*)?|.*_q")
REMARK = re.compile(r".*(note|comment|update|source|symbol|decimals|_q$).*|i_.*")
IDENTIFIER = re.compile(r"(.*_)?(\w?code|id|line|key)")
CODES = (COUNTRY, FLAG, IDENTIFIER, MULTIPLIER, DATE)  # under which whole numbers are no values
LAST_ACTUAL = re.compile(r"estimates_start_after|latest_actual.*")
# The column that names a series, the likeliest first.
NAMING = [
    re.compile(r"(value_variable|variable|series|indicator|(weo_)?subject|item)_(code|id|key)"),
    re.compile(r"code|na_item|subject|transaction|key"),
    re.compile(
        r"(variable|series|indicator|subject|item)(_name|_descriptor)?|estimates|name|title"
    ),
]


def says(heading: str, *kinds: re.Pattern[str]) -> bool:
    """Whether a heading is of any of some kinds."""
    return any(kind.fullmatch(key(heading)) for kind in kinds)


def aliases(text: str) -> set[str]:
    """The keys under which a code or label is found: itself, and its parts.

    ``Output (billions)`` is also output, ``GDP (MNA.Q.Y)`` also its code, ``VGR014__BIP`` and
    ``DE:Germany`` either half, and AMECO's ``USA.1.1.0.0.OVGD`` also OVGD.
    """
    parts = [text, re.split(r"[(\[]", text)[0], *re.split(r"__|---|\||<\w+>", text)]
    parts += re.findall(r"[(\[](?:\w+/)*(\w+\.\S+|[A-Z]{3})[)\]]$", text)
    parts += re.findall(r"^\w+(?:\.\d+){4}\.(\w+)$", text)
    parts += text.split(":", 1) if re.match(r"[A-Z0-9_]+:", text) else []
    return {plain(part) for part in parts} - {""}


def plain(text: str) -> str:
    """The key of a label without the punctuation that ends it."""
    return key(text.rstrip(" .:;\u00a0"))
