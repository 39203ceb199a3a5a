"""From all that has a name to one series, by the conditions of ``--where``."""

from collections.abc import Callable, Mapping, Sequence

from macromodels.datasets.parser import headings, limits
from macromodels.datasets.parser.messages import listing, quote
from macromodels.datasets.parser.series import key
from macromodels.datasets.parser.sheet import Row
from macromodels.datasets.parser.table import FileTable, Match
from macromodels.errors import InputError

Tell = Callable[..., None]  # as `UserData.tell`


def narrowed(
    name: str, matches: Mapping[FileTable, Match], where: Mapping[str, str], tell: Tell
) -> dict[FileTable, Match]:
    """What meets all conditions, or else those that tell the series of this name apart."""
    for strict in (True, False):
        found = {}
        for table, (rank, rows, columns) in matches.items():
            rows = table.rows.meeting(rows, where, strict)
            if rows and (columns := table.columns.meeting(columns, where, strict)):
                found[table] = Match(rank, rows, columns)
        if found:
            break
    for table, match in found.items():
        member = next(iter(match.rows))
        for trait, value in where.items():
            if (allowed := table.rows.having(trait, value)) is not None and member not in allowed:
                level = table.rows.levels_for(trait)[0]
                only = quote(member[level])
                text = f"{table.file}: {quote(name)} has no {trait} {value!r}, so {only} was taken."
                if level in table.rows.headed(headings.UNIT):
                    tell(warnings=[text])
                else:
                    tell(text)
    return found


def check_one(
    table: FileTable, name: str, match: Match, rows: list[Row], where: Mapping[str, str], tell: Tell
) -> None:
    """Refuse rows whose traits part equal periods. Doubt those that only follow each other."""
    axis, periods = table.rows, table.by_period(match, rows)
    filled = [row for group in periods for row in group]
    decisive = axis.headed(headings.COUNTRY, headings.UNIT, *headings.NAMING)
    differing, joined = {}, []
    for n, j in enumerate(table.traits):
        parted = sum(len(_labels(group, j)) > 1 for group in periods)
        labels = _labels(filled, j)
        if parted > (0 if n in decisive else len(periods) / 5):
            differing[n] = labels
        elif n in decisive and 1 < len(labels) <= max(len(filled) / 2, 2):
            joined.append(f"joins rows that differ in {axis.headings[n]}: {listing(labels, 5)}.")
    if differing:
        apart = (f"{axis.headings[n] or 'label'}: {listing(differing[n], 12)}" for n in differing)
        n = min(differing)
        trait, label = "country" if n in axis.countries else axis.headings[n], differing[n][0]
        remedy = f"Say which, as in --where {f'{trait}={label}'!r}, or where={{...}} in Python."
        # A condition holds for all variables, so it cannot choose another series for each.
        if n == axis.naming or not trait or any(n in axis.levels_for(used) for used in where):
            remedy = f"Add one to the name, as in {f'{name}.{label}'!r}."
        raise InputError(
            f"{table.file}: several series are {quote(name)}. They differ in {'; '.join(apart)}. "
            f"{remedy}"
        )
    if len(rows) > limits.KEPT_ROWS:
        raise InputError(
            f"{table.file}: {quote(name)} has over {limits.KEPT_ROWS:,} rows, too many for one "
            "monthly series. Choose among them with --where, or save them by month."
        )
    tell(warnings=[f"{table.file}: {quote(name)} {text}" for text in joined[:1]])


def _labels(rows: Sequence[Row], j: int) -> list[str]:
    return list({key(row.text(j)): row.text(j) for row in rows if row.at(j) != ""}.values())
