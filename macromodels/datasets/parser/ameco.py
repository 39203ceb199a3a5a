"""AMECO's series by their codes.

A series is ``country.transformation.aggregation.unit.reference.code``, as in ``USA.1.1.0.0.OVGD``.
Transformation 1 is the level and 3 an index. Unit 0 is the original unit, which for money is the
national currency. A reference other than 0 compares with other countries.
"""

import re
from collections.abc import Mapping

from macromodels.datasets.parser.catalogue import Catalogue
from macromodels.datasets.parser.countries import spellings
from macromodels.datasets.parser.messages import listing, printable, quote
from macromodels.datasets.parser.publishers import AMECO_NAME
from macromodels.datasets.parser.series import key
from macromodels.errors import InputError


def names(
    catalogue: Catalogue, country: str, codes: Mapping[str, str], chosen: Mapping[str, str]
) -> dict[str, str]:
    """For each variable, the country's level in its original unit. `chosen` names come first."""
    countries = {
        name: printable(member[table.rows.countries[0]]).removesuffix(' ("linked")')
        for table in catalogue.tables
        if table.layout == "ameco"
        for member in table.rows.members
        for name in filter(AMECO_NAME.fullmatch, map(str.strip, member))
    }
    area, found, missing = _area(catalogue.files, countries, country), {}, []
    for variable, default in codes.items():
        code = chosen.get(key(variable), default)
        # Money (U, O) and head counts (N) must be levels; a deflator exists only as an index.
        forms = "1" if code.upper().startswith(("U", "O", "N")) else "13"
        wanted = re.compile(rf"{re.escape(area)}\.[{forms}]\.\d+\.0\.0\.{re.escape(code)}", re.I)
        # A bare code stands for this country's row, and never for another's.
        bare = code == default or any(n.upper().endswith(f".{code.upper()}") for n in countries)
        found[variable] = min(filter(wanted.fullmatch, countries), default="" if bare else code)
        if not found[variable]:
            missing.append(f"{code} ({variable})")
    if missing:
        raise InputError(
            f"{catalogue.files}: no series {listing(missing)} in national units for {country}. "
            "Add the AMECO file that has it, or pass the whole download; --name VARIABLE=CODE "
            "chooses another code."
        )
    return found


def _area(files: str, countries: Mapping[str, str], country: str) -> str:
    """AMECO's code for a country, given the country of each series."""
    known = sorted({(series.partition(".")[0].upper(), name) for series, name in countries.items()})
    if not known:
        raise InputError(f"{files}: no AMECO series. Add AMECO's files.")
    for wanted in ({key(country)}, spellings(country)):
        for code, name in known:
            if wanted & {key(code), key(name)}:
                return code
    choices = listing((f"{code} ({name})" for code, name in known), 200)
    raise InputError(f"{files}: there is no country {quote(country)}. Choose one of {choices}.")
