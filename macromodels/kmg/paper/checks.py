"""What the paper leaves open, and what is tried on its conclusions."""

from collections.abc import Iterator
from dataclasses import replace

from macromodels.kmg.data import load
from macromodels.kmg.facts import Sample, stylised_facts
from macromodels.kmg.names import BEHAVIOUR
from macromodels.kmg.paper.cases import Case, closed, copied, driven, of_cycle, on_facts, resample
from macromodels.kmg.paper.study import Study
from macromodels.kmg.simulation import Stepping
from macromodels.kmg.stages import Wave, sine_stage
from macromodels.ledger.evidence import Reading
from macromodels.ledger.prose import read_prose

PROSE = read_prose("kmg")

_OURS = {
    "Time step": "monthly, deflated",
    "Cycle measured": "the limit cycle",
    "Sine waves measured": "peak to peak",
    "Data filtered in": "logarithms",
}


def readings(study: Study) -> Iterator[Reading]:
    """Ours, and each other option on its own: none of them changes a test."""
    ours = closed() | driven(study)
    euler, factors = Stepping("euler"), Stepping("factors")
    from_trough = sine_stage(wave=Wave(window="trough"))
    others = {
        ("Time step", "monthly, Euler"): closed(stepping=euler) | driven(study, euler),
        ("Time step", "monthly, growth factors"): closed(stepping=factors) | driven(study, factors),
        ("Cycle measured", "round closest to Table 6"): of_cycle(study.cycle, study.sine),
        ("Sine waves measured", "trough to trough"): of_cycle(study.limit, from_trough),
        ("Data filtered in", "levels"): driven(filtering_levels(study)),
    }
    yield Reading(_OURS, ours)
    for (choice, option), changed in others.items():
        yield Reading(_OURS | {choice: option}, ours | changed)


def filtering_levels(study: Study) -> Study:
    """The study with the filter applied to the levels of the data, not to their logarithms."""
    facts = study.facts
    return on_facts(study, stylised_facts(facts.levels, Sample(facts.start, facts.end, "levels")))


def plain_phillips(study: Study) -> Study:
    """The study without the wage share in its Phillips curves."""
    return study.under(replace(study.p, beta_pv=0, beta_wv=0))


def _accelerator(study: Study) -> dict[float, Case]:
    values = [thousandths / 1000 for thousandths in range(250, 311, 2)]
    return {value: closed(replace(study.p, beta_iu=value)) for value in values}


def _coefficients(study: Study) -> dict[str, Case]:
    cases = {}
    for name, symbol in BEHAVIOUR.items():
        value = getattr(study.p, name)
        if value == 0 or name == "beta_iu":
            continue
        for change, factor in (("−5%", 0.95), ("+5%", 1.05)):
            p = replace(study.p, **{name: factor * value})
            cases[f"{symbol} {change}"] = closed(p) | driven(replace(study, p=p))
    return cases


def _daily(study: Study) -> dict[str, Case]:
    stepping = Stepping(steps=365)
    return {"daily": closed(study.p, stepping, [450]) | driven(study, stepping)}


def _sample(study: Study) -> dict[str, Case]:
    facts, moves = study.facts, [*range(-5, 0), *range(1, 6)]
    samples = [replace(facts, start=facts.start + years) for years in moves]
    samples += [replace(facts, end=facts.end + years) for years in moves]
    return {f"{one.start}–{one.end}": driven(replace(study, facts=one)) for one in samples}


def _later(study: Study) -> dict[int, Case]:
    return resample(on_facts(study, stylised_facts(load(), Sample(1992, 2019))))


CHECKS = PROSE.checks(
    accelerator=_accelerator,
    coefficients=_coefficients,
    daily=_daily,
    sample=_sample,
    sampling=resample,
    stricter=lambda study: {"each above 0.5": driven(study) | {"floor": 0.5}},
    later=_later,
    no_accelerator=lambda study: {"rival": closed(replace(study.p, beta_iu=0))},
    plain_phillips=lambda study: {"rival": of_cycle(plain_phillips(study).sine, study.sine)},
    lagged_utilisation=lambda study: {"rival": copied(study)},
)
