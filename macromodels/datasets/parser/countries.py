"""The names and codes under which publishers list a country."""

import functools
from collections.abc import Sequence

from macromodels.datasets.parser.headings import aliases
from macromodels.datasets.parser.series import key

# Eurostat's codes, and the names in daily use or at the World Bank, which ISO 3166 lacks.
_OTHER_NAMES = {
    "CHN": ["China (People's Republic of)", "Mainland China"],
    "CIV": ["Ivory Coast", "Cote d'Ivoire"],
    "COD": ["Democratic Republic of the Congo", "DR Congo", "Congo, Dem. Rep."],
    "EGY": ["Egypt, Arab Rep."],
    "GBR": ["UK", "Britain", "Great Britain"],
    "GRC": ["EL"],
    "HKG": ["Hong Kong SAR", "Hong Kong SAR, China", "Hong Kong, China"],
    "IRN": ["Iran, Islamic Rep."],
    "KOR": ["Korea", "Korea, Rep.", "Republic of Korea"],
    "RUS": ["Russia"],
    "TUR": ["Turkey", "Turkiye"],
    "TWN": ["Chinese Taipei", "Taiwan Province of China"],
    "VEN": ["Venezuela, RB"],
}
_CODES = {key(name): code for code, names in _OTHER_NAMES.items() for name in names}


def are_countries(labels: Sequence[str]) -> bool:
    """Whether most of some labels name countries. A lone code of two letters could be anything."""
    named = []
    for label in labels[:100]:
        known = (spellings(one.replace("_", " ")) for one in aliases(label) if not one.isdigit())
        named.append(any(len(names) > 1 for names in known))
    return 2 * sum(named) > len(named) and len("".join(labels)) > 2


@functools.cache
def spellings(country: str) -> frozenset[str]:
    """`country` and, if ISO 3166 knows it, its other codes and names, each as a `key`."""
    from pycountry import countries

    try:
        found = countries.lookup(_CODES.get(key(country), country.strip().replace(".", "")))
    except LookupError:
        return frozenset([key(country)])
    fields = ("alpha_2", "alpha_3", "name", "common_name", "official_name")
    names = [country, *(getattr(found, name) for name in fields if name in dict(found))]
    return frozenset(map(key, names + _OTHER_NAMES.get(found.alpha_3, [])))
