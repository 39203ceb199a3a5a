"""How periods are written, and counted: ``year * per_year + those into it``."""

import datetime
import functools
import re
import unicodedata
from typing import NamedTuple

from macromodels.errors import InputError

ANNUAL, QUARTERLY, MONTHLY = 1, 4, 12
ADJECTIVE = {1: "annual", 2: "half-yearly", 4: "quarterly", 12: "monthly"}
NOUN = {1: "year", 2: "half-year", 4: "quarter", 12: "month"}
FISCAL = "the years are fiscal years"


def label(count: int, per_year: int) -> str:
    """A period as messages write it: 1961, 1961H1, 1961Q1 or 1961-01."""
    year, part = divmod(count, per_year)
    suffix = {1: "", 2: f"H{part + 1}", 4: f"Q{part + 1}", 12: f"-{part + 1:02}"}[per_year]
    return f"{year}{suffix}"


def span_label(span: range, per_year: int) -> str:
    """Consecutive periods as messages write them."""
    return f"{label(span[0], per_year)}–{label(span[-1], per_year)}" if span else "no period"


class Date(NamedTuple):
    """One date as it is written. The others of its column may have to settle its meaning."""

    kind: str = ""  # of `_FORMS`; empty if the text is no date
    year: int = 0
    part: int = 0  # half, quarter, month or hundredths of the year; for "either", the first number
    day: int = 1
    digits: str = ""  # `part` as written, if it follows a decimal mark
    hour: int = 0  # of a time that may be midnight of the next day, in some other zone
    guess: str = ""  # what the reader should be told of its reading
    flag: str = ""

    @property
    def per_year(self) -> int:
        """Periods a year, or 0 if the form leaves them open."""
        return {"year": 1, "half": 2, "quarter": 4, "month": 12}.get(self.kind, 0)


# Three letters or more of a name will do.
_MONTHS = [
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "januari februari maart april mei juni juli augustus september oktober november december",
]
_NAMES = {"mrz": 3, "mrt": 3, "aout": 8} | {
    name[:end]: number
    for language in _MONTHS
    for number, name in enumerate(language.split(), 1)
    for end in range(4 if name.startswith("jui") else 3, 11)
}
_ORDINALS = [
    "i first erstes premier primer primeiro primo eerste",
    "ii second zweites deuxième segundo secondo tweede",
    "iii third drittes troisième tercer terceiro terzo derde",
    "iv fourth viertes quatrième cuarto quarto vierde",
]
_NUMBERS = {word: n for n, words in enumerate(_ORDINALS, 1) for word in words.split()}

_YEAR = r"(?P<year>1[5-9]\d\d|2[01]\d\d)"
_ANY_YEAR = rf"(?:{_YEAR}|(?P<short>\d\d))"
_MONTH = r"(?P<part>0?[1-9]|1[0-2])"
_NAME = r"(?P<name>[a-zäçéû]{3,10})\.?"
_END = r"\d\d?|[a-zäçéû]{3,10}"  # of a span of months
_NTH = rf"0?(?P<part>[1-4]|{'|'.join(_NUMBERS)})"
_TH = r"\.?(?:st|nd|rd|th|e|er|[eè]me|[dt]?[eo]|ro|°)?\.?"
_WORDS = r"trim(?:estre)?|quart(?:er|al)?|k[vw](?:arta+[lł])?|vierteljahr|čtvrtletí|negyedév"
_QUARTER = rf"(?:[qtk]|qtr|tr|vj|кв(?:артал)?|{_WORDS})\.?"
_GAP = r"(?:[-–:.,/_|年년 ]{0,3}| del? | of )"
_TO = r"\.? ?(?:[-–~/]| to | a | à |-[a-z]{3}-) ?"  # the middle month may be named too
_ZONE = r"(?P<zone>z|utc|gmt|[a-z]{1,3}[esd]t|[-+]\d\d(?::?\d\d)?)(?:\[\S+\])?"
_TIME = rf"(?:[ t](?P<clock>\d\d?:\d\d)(?::\d\d(?:\.\d+)?)?(?: ?am| ?(?P<pm>pm))? ?(?:{_ZONE})?)?"

# A part of a year, which may stand before the year or after it.
_PARTS = [
    ("year", r"annual|anual|annuel|year|jahr|année|año|ano|anno|jj00|q05|m13|1- ?12\.?|暦年"),
    ("half", r"[hs](?P<part>[12])"),
    ("quarter", rf"{_QUARTER}[- ]?{_NTH}"),
    ("quarter", rf"{_NTH}{_TH}[- ]?{_QUARTER}"),
    ("quarter", r"(?P<part>i|ii|iii|iv)\.?"),
    ("quarter", r"第?(?P<part>[1-4]) ?(?:四半期|季度|분기)"),
    ("quarter", rf"(?P<first>{_END}){_TO}(?P<last>{_END})(?:\.|月期?)?"),
    ("month", rf"(?:mm?|month|monat|mois|m[eê]s) ?{_MONTH}"),
    ("month", rf"{_MONTH}[月월]"),
    ("month", _NAME),
]
_FORMS = [
    ("year", r"(?P<year>[1-9]\d{0,2}|1\d{3}|2[01]\d\d)(?:[.,]0+|[年년])?"),
    ("fraction", rf"{_YEAR}[.,](?P<part>25|50|75)0*"),
    ("numbered", rf"{_YEAR}(?P<mark>[-:.,/ ]){_MONTH}(?::00)?"),
    ("numbered", rf"{_YEAR}(?P<part>0[1-9]|1[0-2])"),
    ("numbered", rf"{_MONTH}[-/]{_YEAR}"),
    ("quarter", r"(?P<part>[1-4])[qt] ?(?P<short>\d\d)"),
    ("quarter", r"[qt](?P<part>[1-4])[-/ '](?P<short>\d\d)"),
    ("day", rf"{_YEAR}(?P<between>[-/.]){_MONTH}(?P=between)(?P<day>\d\d?){_TIME}"),
    ("day", rf"{_YEAR}(?P<part>0[1-9]|1[0-2])(?P<day>[0-3]\d)"),
    ("day", rf"(?P<day>\d\d?){_GAP}{_NAME}{_GAP}{_ANY_YEAR}"),
    ("day", rf"{_NAME} (?P<day>\d\d?),? {_YEAR}"),
    ("either", rf"(?P<part>\d\d?)[-/.] ?(?P<day>\d\d?)[-/.] ?{_ANY_YEAR}{_TIME}"),
    ("month", rf"{_NAME}{_GAP}(?P<short>\d\d)"),
    *((kind, rf"{_YEAR}{_GAP}\(?(?:{part})\)?") for kind, part in _PARTS),
    *((kind, rf"(?:{part}){_GAP}{_YEAR}") for kind, part in _PARTS),
]
_PATTERNS = [(kind, re.compile(pattern, re.ASCII)) for kind, pattern in _FORMS]
_MARK = r"[abepfr]|[*†]+|(?:prov|prel|est|proj)\.?|provisional|preliminary|estimate"
_FOOTNOTE = re.compile(r" ?(?:[¹²³⁴⁵⁶⁷⁸⁹]+⁾?| \(?\d\)| \d/|\[(?:note |yr)?\d\w*\])$")
_FLAGGED = re.compile(rf"(?P<date>.+?) ?[(\[</]?(?P<flag>{_MARK}|projection|forecast)\d?[)\]>/]?")


@functools.lru_cache(maxsize=10_000)
def parse_date(text: str) -> Date:
    """A date with what stands around it: ``2008p``, ``2008¹``, ``2015 [YR2015]``, ``FY1961``."""
    if len(text) > 60:
        return Date()
    text = unicodedata.normalize("NFKC", _FOOTNOTE.sub("", " ".join(text.lower().split())))
    date = _bare(text)
    if not date.kind and (flagged := _FLAGGED.fullmatch(text)):
        return _bare(flagged["date"])._replace(flag=flagged["flag"])
    return date


def _bare(text: str) -> Date:
    text = re.sub(r"^(\d{4})(?:年度|/ ?4- ?3\.?)$", r"fy\1", text)  # Japan's, from April to March
    guess = FISCAL if text.startswith("fy") else ""
    text = re.sub(r"^(fy|yr|[xy]) ?(?=\d{4})", "", text)
    for kind, pattern in _PATTERNS:
        if (match := pattern.fullmatch(text)) and (part := _part(match.groupdict())) is not None:
            return _date(kind, part, guess, match.groupdict(""))
    return Date("year", int(text[:4]), guess=FISCAL) if spans_two_years(text) else Date()


def _part(fields: dict[str, str]) -> int | None:
    """The number of a date's quarter or month; None if its words name none."""
    if "name" in fields:
        return _NAMES.get(fields["name"])
    if "first" in fields:
        first, last = _number(fields["first"]), _number(fields["last"])
        return {(1, 3): 1, (4, 6): 2, (7, 9): 3, (10, 12): 4}.get((first, last))
    return _number(fields.get("part", "0"))


def _number(word: str) -> int:
    return int(word) if word.isdecimal() else _NUMBERS.get(word) or _NAMES.get(word, 0)


def _date(kind: str, part: int, guess: str, fields: dict[str, str]) -> Date:
    year = int(fields.get("year") or fields["short"])
    if fields.get("short"):  # the latest such year up to today
        year += 2000 if 2000 + year <= datetime.date.today().year else 1900
        guess = "the years have two digits"
    # 23:00 UTC is midnight in Berlin, whereas 23:59 is the end of its own day.
    hour, minute = map(int, (fields.get("clock") or "0:0").split(":"))
    hour = hour % 12 + 12 if fields.get("pm") else hour
    zone = fields.get("zone", "")
    late = minute in (0, 15, 30) and hour > (10 if re.fullmatch("z|utc|gmt|[-+0:]+", zone) else 12)
    if late or (zone and hour > 0):
        guess = "the dates have a time of day, which may be midnight elsewhere"
    digits = fields["part"] if fields.get("mark") in (".", ",") else ""
    day = int(fields.get("day", 1))
    return Date(kind, year, part, day, digits, hour if late and zone else 0, guess)


def spans_two_years(text: str) -> bool:
    """Whether a text is a fiscal year such as ``1960/61`` or ``1960-1961``."""
    found = re.fullmatch(rf"{_YEAR} ?[-/–] ?(?P<next>\d\d|\d{{4}})", text, re.ASCII)
    return found is not None and str(int(found["year"]) + 1).endswith(found["next"])


def read_bound(name: str, value: object, per_year: int) -> range:
    """The periods that a sample's `start` or `end` covers: all four quarters, for a year."""
    date = parse_date(str(value))
    if date.kind not in ("year", "quarter", "day"):
        raise InputError(f"{name} is {str(value)[:60]!r}. Give a year such as 1961, or 1961Q1.")
    if date.kind == "year":
        return range(date.year * per_year, (date.year + 1) * per_year)
    count = date.year * per_year + (date.part - 1) * per_year // (date.per_year or MONTHLY)
    return range(count, count + 1)
