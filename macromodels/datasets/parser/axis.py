"""The rows of a table, or its columns, as a set of things with labels. Any label names one."""

import functools
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence, Set

from macromodels.datasets.parser import headings
from macromodels.datasets.parser.countries import spellings
from macromodels.datasets.parser.headings import aliases, plain
from macromodels.datasets.parser.messages import printable
from macromodels.datasets.parser.series import key

Member = tuple[str, ...]  # a label for each level

EXACT, LOOSE = 2, 1  # how well a name is known


class Axis:
    """`members` by their labels. A level is a column of labels, or a row of the header.

    `naming` is the level that names the series, and `countries` are those that give the country.
    Where none is known to, it may stand in any that is `unsure`.
    """

    def __init__(self, names: Sequence[str], members: Mapping[Member, int]) -> None:
        self.headings, self.members, self.levels = names, members, range(len(names))
        self.labels = [
            list(dict.fromkeys(one[n] for one in members if one[n])) for n in self.levels
        ]
        self.countries = self.headed(headings.COUNTRY)
        self.unsure: Sequence[int] = self.levels
        self.naming: int | None = None
        self.having = functools.cache(self._having)

    def headed(self, *kinds: re.Pattern[str]) -> list[int]:
        """The levels whose heading is of some kinds."""
        return [n for n in self.levels if headings.says(self.headings[n], *kinds)]

    def called(self, names: Iterable[str], levels: Iterable[int], exact: bool) -> set[Member]:
        """The members that have any of some names in any of some levels."""
        wanted = set(map(plain, names)) - {""}
        words = (max(re.findall(r"[a-z0-9]+", name), key=len, default="") for name in wanted)
        hint = re.compile("|".join([*words, r"[^\0-~]"]), re.I)  # quick, among a million codes

        def fits(text: str) -> bool:
            text = printable(text)
            return plain(text) in wanted or (not exact and bool(wanted & aliases(text)))

        found = set()
        for n in levels:
            if labels := set(filter(fits, filter(hint.search, self.labels[n]))):
                found |= {member for member in self.members if member[n] in labels}
        return found

    def labelled(self, name: str) -> tuple[int, set[Member]]:
        """How well a label is known, and who has it."""
        if self.naming is not None and (found := self.called([name], [self.naming], True)):
            return EXACT, found
        found = self.called([name], self.levels, True) or self.called([name], self.levels, False)
        return LOOSE, found

    def levels_for(self, trait: str) -> list[int]:
        """The levels that ``--where`` means by a name."""
        found = [n for n in self.levels if plain(trait) in aliases(self.headings[n])]
        return self.countries + found if key(trait) == "country" else found

    def is_country(self, trait: str) -> bool:
        """Whether ``--where`` means countries by a name."""
        return key(trait) == "country" or any(n in self.countries for n in self.levels_for(trait))

    def _having(self, trait: str, value: str) -> set[Member] | None:
        """The members that meet a condition; None if it is not about them."""
        levels, names = self.levels_for(trait), [{value}]
        among: Iterable[int] = levels
        if self.is_country(trait):  # which is found by its look too
            among = levels or self.unsure
            names.append(set(spellings(value)))
        for exact in (True, False):
            for some in names:
                if found := self.called(some, among, exact):
                    return found
        return set() if levels else None

    def meeting(self, members: Set[Member], where: Mapping[str, str], strict: bool) -> Set[Member]:
        """Those that meet `where`. Unless `strict`, a condition must tell them apart to count."""
        found = members
        for trait, value in where.items():
            allowed = self.having(trait, value)
            binds = strict or self.is_country(trait) or variety(members, self.levels_for(trait)) > 1
            if allowed is not None and binds:
                found = found & allowed
        return found

    def names(self, naming: int, others: Sequence[int]) -> dict[Member, list[str]]:
        """The label of each member in one level, and those `others` that tell it from namesakes."""
        groups = defaultdict(list)
        for member in self.members:
            groups[key(member[naming])].append(member)
        found: dict[Member, list[str]] = {}
        for group in groups.values():
            levels = [naming]
            for n in others if len(group) > 1 else ():
                known = [*self.countries, *levels]
                if variety(group, [*known, n]) > variety(group, known):
                    levels.append(n)
            found |= {one: [printable(one[n]) for n in levels if one[n]] for one in group}
        return found


def variety(members: Collection[Member], levels: Sequence[int]) -> int:
    """In how many ways some members fill some levels."""
    return len({tuple(key(member[n]) for n in levels) for member in members})
