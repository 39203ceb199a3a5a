"""The names and codes under which publishers list a country."""

import functools
from collections.abc import Iterable

from macromodels.datasets.parser.series import key

_OTHER_CODES = {"el": "GRC", "uk": "GBR"}  # Eurostat's


def countries_among(keys: Iterable[str]) -> set[frozenset[str]]:
    """The `spellings` of those keys that ISO 3166 knows."""
    found = (spellings(one.replace("_", " ")) for one in keys if not one.isdigit())
    return {names for names in found if len(names) > 1}


@functools.cache
def spellings(country: str) -> frozenset[str]:
    """`country` and, if ISO 3166 knows it, its other codes and names, each as a `key`."""
    import pycountry

    try:
        found = pycountry.countries.lookup(_OTHER_CODES.get(key(country), country.strip()))
    except LookupError:
        return frozenset([key(country)])
    fields = ("alpha_2", "alpha_3", "name", "common_name", "official_name")
    names = [country, *(getattr(found, name) for name in fields if name in dict(found))]
    others = [code for code, iso in _OTHER_CODES.items() if iso == found.alpha_3]
    return frozenset(map(key, names + others))
