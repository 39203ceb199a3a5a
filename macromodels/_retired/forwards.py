# ruff: noqa: E501
"""Modules that have moved stay importable under their released names."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import CodeType, ModuleType
from typing import Any

# Each old module, and those that now hold its names. A leading dot stands for its subpackage.
FORWARDS = {
    "_forwards": "_retired.forwards",
    "address": "replication.address",
    "book.build": "chapters.tools.build cli.checkout",
    "book.checkout": "chapters.tools.build cli.checkout",
    "book.checks": "chapters.tools.checks",
    "book.display": "book",
    "book.extension": "chapters.tools.extension",
    "book.notebooks": "chapters.tools.notebooks",
    "citations": "replication.citations",
    "hicks.calibration": ".paper.calibration",
    "hicks.claims": ".paper.claims",
    "hicks.countries": ".paper.exhibits _retired.hicks_chapter .paper.study",
    "hicks.errata": ".paper",
    "hicks.figures": ".paper.figures",
    "hicks.further_figures": ".paper.exhibits _retired.hicks_chapter",
    "hicks.paper.beyond": ".paper.exhibits _retired.hicks_chapter _retired.hicks",
    "hicks.paper.chapter": "_retired.hicks_chapter .paper.exhibits",
    "hicks.paper.readings": ".paper.evidence",
    "hicks.robustness": ".paper.exhibits _retired.hicks_chapter .paper.study .estimation _retired.hicks",
    "hicks.running": ".interface",
    "hicks.scenario": ".interface",
    "hicks.study": ".paper.study",
    "judging": "replication.judging",
    "kaldor_verdoorn.claims": ".paper.claims",
    "kaldor_verdoorn.claims.checks": ".paper.claims",
    "kaldor_verdoorn.claims.growth": ".paper.claims",
    "kaldor_verdoorn.claims.industry": ".paper.claims",
    "kaldor_verdoorn.claims.law": ".paper.claims",
    "kaldor_verdoorn.errata": ".paper.exhibits _retired.kaldor_verdoorn_chapter .paper",
    "kaldor_verdoorn.figures": ".paper.figures",
    "kaldor_verdoorn.findings": ".paper.study .paper.calibration",
    "kaldor_verdoorn.further_figures": ".paper.exhibits _retired.kaldor_verdoorn_chapter _retired.kaldor_verdoorn",
    "kaldor_verdoorn.memory": "machine",
    "kaldor_verdoorn.paper.beyond": ".paper.exhibits _retired.kaldor_verdoorn_chapter",
    "kaldor_verdoorn.paper.chapter": "_retired.kaldor_verdoorn_chapter .paper.exhibits",
    "kaldor_verdoorn.paper.readings": ".paper.evidence",
    "kaldor_verdoorn.parameters": ".model .simulation",
    "kaldor_verdoorn.robustness": ".paper.exhibits _retired.kaldor_verdoorn_chapter _retired.kaldor_verdoorn",
    "kaldor_verdoorn.running": ".interface",
    "kaldor_verdoorn.scenario": ".interface",
    "kaldor_verdoorn.statements": ".paper.claims",
    "kaldor_verdoorn.study": ".paper.study",
    "kmg._kernels": ".kernel",
    "kmg.calibration": ".paper.calibration",
    "kmg.claims": ".paper.claims",
    "kmg.claims.endogenous": ".paper.claims",
    "kmg.claims.observed": ".paper.claims .paper.study",
    "kmg.claims.sine": ".paper.claims",
    "kmg.errata": ".paper",
    "kmg.evidence": ".paper.exhibits _retired.kmg_chapter",
    "kmg.figures": ".paper.figures",
    "kmg.further_figures": ".paper.exhibits _retired.kmg_chapter",
    "kmg.paper.beyond": ".paper.exhibits _retired.kmg_chapter",
    "kmg.paper.chapter": "_retired.kmg_chapter .paper.exhibits",
    "kmg.paper.readings": ".paper.evidence",
    "kmg.parameters": ".model",
    "kmg.robustness": ".paper.exhibits _retired.kmg_chapter",
    "kmg.running": ".interface",
    "kmg.scenario": ".interface",
    "kmg.settling": ".scanning .simulation",
    "kmg.study": ".paper.study",
    "ledger.citations": "replication.citations",
    "ledger.rows": "replication.judging",
    "nelson_winter.calibration": ".paper.calibration",
    "nelson_winter.calibration.assessment": ".paper.exhibits _retired.nelson_winter_chapter _retired.nelson_winter",
    "nelson_winter.calibration.fitting": ".paper.calibration.fitting",
    "nelson_winter.calibration.printed": ".paper.calibration",
    "nelson_winter.calibration.search": ".paper.calibration.search",
    "nelson_winter.calibration.stored": ".paper.calibration.search",
    "nelson_winter.chance": ".simulation",
    "nelson_winter.claims": ".paper.claims",
    "nelson_winter.diagnostics": ".paper.exhibits _retired.nelson_winter_chapter .paper.study",
    "nelson_winter.errata": ".paper",
    "nelson_winter.figures": ".paper.figures",
    "nelson_winter.firms": ".paper.study _retired.nelson_winter_chapter",
    "nelson_winter.further_figures": ".paper.exhibits _retired.nelson_winter_chapter",
    "nelson_winter.paper.beyond": ".paper.exhibits _retired.nelson_winter_chapter",
    "nelson_winter.paper.chapter": "_retired.nelson_winter_chapter .paper.exhibits",
    "nelson_winter.paper.readings": ".paper.evidence",
    "nelson_winter.parameters": ".model .estimates",
    "nelson_winter.running": ".interface",
    "nelson_winter.sampling": ".paper.exhibits _retired.nelson_winter_chapter .paper.study _retired.nelson_winter",
    "nelson_winter.scenario": ".interface",
    "nelson_winter.study": ".paper.study .interface",
    "paper": "replication.description _retired.exhibits",
    "paths": "files",
    "reproduction": "replication.reproduction running",
    "simulation": "running",
    "sweeps.grid": ".engine",
    "uzawa_lucas.calibration": ".paper.calibration",
    "uzawa_lucas.claims": ".paper.claims",
    "uzawa_lucas.cointegration": ".decompositions",
    "uzawa_lucas.errata": ".paper",
    "uzawa_lucas.exhibits": ".paper.exhibits _retired.uzawa_lucas_chapter _retired.uzawa_lucas",
    "uzawa_lucas.experiments": ".paper.study",
    "uzawa_lucas.figures": ".paper.figures .paper.exhibits _retired.uzawa_lucas_chapter",
    "uzawa_lucas.paper.beyond": ".paper.exhibits _retired.uzawa_lucas_chapter",
    "uzawa_lucas.paper.chapter": "_retired.uzawa_lucas_chapter .paper.exhibits",
    "uzawa_lucas.paper.readings": ".paper.evidence _retired.uzawa_lucas_chapter",
    "uzawa_lucas.robustness": ".paper.exhibits _retired.uzawa_lucas_chapter .paper.study _retired.uzawa_lucas",
    "uzawa_lucas.running": ".interface",
    "uzawa_lucas.scenario": ".interface",
    "uzawa_lucas.solution": ".simulation",
    "uzawa_lucas.statements": ".paper.claims",
    "uzawa_lucas.study": ".paper.study",
}

_PREFIX = "macromodels."


def homes(module: str) -> list[str]:
    """The full names of the modules that took over from `module`, if it has moved."""
    old = module.removeprefix(_PREFIX) if module.startswith(_PREFIX) else ""
    package = old.partition(".")[0]
    return [_in_full(new, package) for new in FORWARDS.get(old, "").split()]


def _in_full(home: str, package: str) -> str:
    if home.startswith("chapters."):  # a tool, which only a checkout has
        return home
    return _PREFIX + package + home if home.startswith(".") else _PREFIX + home


class _Forwarded(ModuleType):
    """An old module, which looks each name up in its new homes."""

    def __getattr__(self, name: str) -> Any:
        if homes(f"{self.__name__}.{name}"):
            return import_module(f"{self.__name__}.{name}")
        if name == "__all__":
            return [one for one in dir(self) if not one.startswith("_")]
        for home in [] if name.startswith("__") else map(import_module, homes(self.__name__)):
            if hasattr(home, name):
                return getattr(home, name)
        raise AttributeError(f"module '{self.__name__}' has no attribute '{name}'")

    def __dir__(self) -> list[str]:
        return sorted({name for home in homes(self.__name__) for name in dir(import_module(home))})


class _Forwarder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if homes(name) else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Forwarded(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        module.__path__ = []  # so that the modules of an old package are looked for
        name = module.__name__
        is_package = any(f"{_PREFIX}{old}".startswith(f"{name}.") for old in FORWARDS)
        if len(homes(name)) == 1 and not is_package:  # so that a value set in it is set at home
            sys.modules[name] = import_module(homes(name)[0])

    def get_code(self, name: str) -> CodeType:
        """What ``python -m`` runs under an old name."""
        source = f"__import__('runpy').run_module({homes(name)[0]!r}, {{}}, '__main__', True)"
        return compile(source, name, "exec")


def install() -> None:
    """Answer imports of the old names. It goes last, so it sees only imports that would fail."""
    sys.meta_path.append(_Forwarder())
