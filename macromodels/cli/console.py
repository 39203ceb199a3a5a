"""Keep the meaning of symbols in an encoding that lacks them, as Windows gives a pipe."""

import codecs
import io
import sys
import unicodedata

_SPELLED = {
    "−": "-", "–": "-", "—": "-", "‘": "'", "’": "'", "“": '"', "”": '"', "′": "'", "…": "...",
    "✓": "+", "✗": "x", "≈": "~", "†": "*", "⚠": "!", "×": "x", "·": "*", "±": "+/-", "°": "^o",
    "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "∞": "inf", "√": "sqrt", "½": "1/2",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "_hat", "\N{COMBINING MACRON}": "_bar",
    "\N{COMBINING TILDE}": "_tilde", "\N{COMBINING DOT ABOVE}": "_dot",
}  # fmt: skip


def spell_out_what_is_lacking() -> None:
    """Make standard output and standard error write β as ``beta`` where they have no β."""
    codecs.register_error("macromodels.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="macromodels.spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    if character in _SPELLED:
        return _SPELLED[character]
    plain = unicodedata.normalize("NFKD", character)[0]
    raised = "^" if unicodedata.decomposition(character).startswith("<super>") else ""
    if (name := unicodedata.name(plain, "")).startswith("GREEK"):
        letter = name.split()[-1].lower().replace("lamda", "lambda")
        return letter.capitalize() if "CAPITAL" in name else letter
    return raised + _SPELLED.get(plain, plain).encode("ascii", "backslashreplace").decode()
