"""Parts of the reference pages that are written from the code and the ledger of record.

A page asks for one with a line such as ``% generated: errata``.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from sphinx.application import Sphinx

from chapters.tools.extension import scorecard, site
from macromodels._version import __version__
from macromodels.errors import counted
from macromodels.ledger import read_ledger
from macromodels.ledger.markup import to_markdown
from macromodels.ledger.tables import exhibit_name
from macromodels.registry import KEYS, get_paper
from macromodels.replication import address
from macromodels.replication.description import Paper
from macromodels.settings import described, domains


def fill(app: Sphinx, page: str, source: list[str]) -> None:
    """Replace each request of a page by its text."""
    parts: dict[str, Callable[[], str]] = {
        "errata": lambda: _by_paper("##", _errata),
        "exhibits": lambda: _by_paper("###", _exhibits),
        "settings": lambda: _by_paper("###", _settings),
        "scorecard": scorecard.web,
        "conclusions": scorecard.conclusions,
        "score": scorecard.summary,
        "code": _code,
        "rivals": _rivals,
    }
    source[0] = re.sub(r"(?m)^% generated: (\w+)$", lambda asked: parts[asked[1]](), source[0])


def _by_paper(level: str, section: Callable[[Paper], Iterable[str]]) -> str:
    papers = map(get_paper, KEYS)
    return "\n\n".join(text for p in papers for text in (f"{level} {p.name}", *section(p)))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, [":--"] * len(header), *rows])


def _code() -> str:
    """How to get the code of this version, and run it."""
    if address.site():
        where = f"Its code is in [the repository]({site.repository()}/tree/{address.BRANCH})."
        get = (
            f"git clone --branch {address.BRANCH} {site.repository()} macromodels\ncd macromodels\n"
        )
    else:
        where = (
            "This copy names no public repository. Its code is the folder in which it was built, "
            "two levels above `_build/html`. If you have only the pages, ask their sender for that "
            "folder. In it, run:"
        )
        get = ""
    run = "./reproduce.sh\n.venv/bin/jupyter lab chapters"
    return f"This is version {__version__} of the book. {where}\n\n```sh\n{get}{run}\n```"


def _errata(paper: Paper) -> Iterator[str]:
    applied = read_ledger().query("paper == @paper.key")["erratum"].value_counts()
    yield f"From the chapter on [{paper.credit}]({paper.key}.ipynb)."
    for erratum in paper.errata:
        count = int(applied.get(erratum.name, 0))
        use = f" The correction is applied to {counted(count, 'claim')}." if count else ""
        yield (
            f"**{to_markdown(erratum.place)}**\n\n"
            f"- *In our copy:* {to_markdown(erratum.printed)}\n"
            f"- *We propose:* {to_markdown(erratum.proposed)}\n"
            f"- *[Evidence](#{paper.key}-erratum-{erratum.name}):* "
            f"{to_markdown(erratum.evidence)}{use}"
        )


def _rivals() -> str:
    papers = map(get_paper, KEYS)
    rows = [[p.name, to_markdown(rival.description)] for p in papers if (rival := p.evidence.rival)]
    return _table(["Paper", "Its rival"], rows)


def _exhibits(paper: Paper) -> Iterator[str]:
    record = read_ledger().query("paper == @paper.key")
    makers = {name: [f"{f.__module__}.{f.__name__}"] for name, f in paper.figures.items()}
    for exhibit, functions in record.groupby("exhibit")["function"]:
        makers.setdefault(exhibit, []).extend(functions.unique())
    rows = []
    for exhibit in sorted(makers, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(3), name)):
        target = f"{paper.key}.ipynb" if exhibit == "text" else f"#{paper.key}-{exhibit}"
        title = exhibit_name(exhibit).replace(" ", "\N{NO-BREAK SPACE}")
        names = (name.removeprefix(f"macromodels.{paper.key}.paper.") for name in makers[exhibit])
        rows.append([f"[{title}]({target})", ", ".join(f"`{n}`" for n in names)])
    yield _table(["Exhibit", f"Functions in `macromodels.{paper.key}.paper`"], rows)


def _settings(paper: Paper) -> Iterator[str]:
    def table(rows: Iterable[list[str]]) -> str:
        cells = [[f"`{name}`", *map(to_markdown, rest)] for name, *rest in rows]
        return _table(["Setting", "Meaning", "Default"], cells)

    sample = ", ".join(f"`{name}`" for name in domains(paper.sample))
    of_run = described(paper.settings, paper.calibration())
    yield f"`run {paper.key}` and `sweep {paper.key}` take these." + (
        f" `reproduce` takes {sample}." if sample else ""
    )
    yield table(of_run)
    if paper.dynamics:
        of_path = described(paper.dynamics.settings, paper.calibration())
        yield f"`simulate {paper.key}` adds these."
        yield table(row for row in of_path if row not in of_run)
