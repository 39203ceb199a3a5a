"""What tables and figures call each variable."""

from collections.abc import Hashable

import pandas as pd

# The symbol in plain text, and the name in words.
VARIABLES = {
    "u": ("u", "Utilisation"),
    "g_k": ("g_k", "Capital growth"),
    "k_s": ("kˢ", "Capital per head"),
    "z": ("z", "Productivity"),
    "l": ("L", "Hours"),
    "e": ("e", "Employment rate"),
    "w_p": ("w/p", "Real wage"),
    "omega": ("ω", "Real wage"),
    "v": ("v", "Wage share"),
    "p": ("p", "Price level"),
    "neg_p": ("−dev p", "Inverted price level"),
    "p_hat": ("p̂", "Inflation"),
    "pi": ("π", "Inflation climate"),
    "m": ("m", "Real balances"),
    "i": ("i", "Bond rate"),
    "q": ("q", "Differential returns"),
    "xi": ("ξ", "Excess demand"),
    "c_y": ("C/Y", "Consumption ratio"),
    "n": ("n", "Inventory ratio"),
    "u_endo": ("u_endo", "Endogenous utilisation"),
}
SYMBOLS = {name: symbol for name, (symbol, _) in VARIABLES.items()}
WORDS = {name: words for name, (_, words) in VARIABLES.items()}

_HEADINGS: dict[Hashable, str] = {
    "steady": "x°",
    "sd": "σ/σ_u",
    "relative_sd": "σ/σ_u",
    "lag_trough": "lag, trough",
}
_HEADINGS.update((lag, f"t{lag:+}".replace("-", "−") if lag else "t") for lag in range(-3, 4))


def in_symbols(table: pd.DataFrame) -> pd.DataFrame:
    """A table of statistics by variable, under the paper's symbols."""
    return table.rename(index=SYMBOLS, columns=_HEADINGS)
