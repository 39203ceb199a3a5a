"""What tables and figures call each variable and parameter."""

from collections.abc import Hashable

import pandas as pd

from macromodels.kmg.model import Parameters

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
    "u_endo": ("chosen u", "Endogenous utilisation"),
}
SYMBOLS = {name: symbol for name, (symbol, _) in VARIABLES.items()}
TABLE5 = ["z", "e", "omega", "v", "neg_p", "i", "xi", "c_y", "n", "u_endo"]
TABLE6 = ["u", "g_k", "e", "omega", "v", "neg_p", "p_hat", "pi", "m", "i", "q", "xi", "c_y", "n"]
WORDS = {name: words for name, (_, words) in VARIABLES.items()}

_HEADINGS: dict[Hashable, str] = {
    "steady": "x°",
    "sd": "σ/σ_u",
    "relative_sd": "σ/σ_u",
    "lag_trough": "lag, trough",
}
_HEADINGS.update((lag, f"t{lag:+}".replace("-", "−") if lag else "t") for lag in range(-3, 4))


_SYNOPSIS = {
    "Level 1": {"beta_zu": "β_zu"},
    "Level 2, prices": {"beta_pu": "β_pu", "beta_pv": "β_pv", "kappa_pw": "κ_pw"},
    "Level 2, wages": {"beta_we": "β_we", "beta_wv": "β_wv", "kappa_wp": "κ_wp"},
    "Level 3": {"beta_pi": "β_π", "kappa_pip": "κ_πp"},
    "Level 4": {"eta": "η"},
    "Level 5": {"s_c": "s_c", "tau_w": "τ_w", "beta_y": "β_y"},
    "Level 6": {"beta_nn": "β_nn"},
    "Investment": {"beta_iu": "β_Iu", "beta_iq": "β_Iq", "d1": "d₁", "d2": "d₂"},
}
BEHAVIOUR = {name: symbol for level in _SYNOPSIS.values() for name, symbol in level.items()}


def synopsis(p: Parameters) -> pd.DataFrame:
    """The behavioural parameters by calibration level, as section 5.6 lists them."""
    lines = {
        level: [f"{symbol} = {getattr(p, name):g}" for name, symbol in symbols.items()]
        for level, symbols in _SYNOPSIS.items()
    }
    table = pd.DataFrame({level: pd.Series(line) for level, line in lines.items()}).T.fillna("")
    return table.set_axis([""] * table.shape[1], axis=1).rename_axis("Calibration")


def in_symbols(table: pd.DataFrame) -> pd.DataFrame:
    """A table of statistics by variable, under the paper's symbols."""
    return table.rename(index=SYMBOLS, columns=_HEADINGS)
