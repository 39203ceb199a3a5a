"""One way to use every model: `simulate` and `plot` give a path, and `run` a measurement."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.dynamics import Dynamics, Scenario, breakdown, first_failure
from macromodels.errors import InputError, ModelWarning
from macromodels.registry import Interface, get_interface
from macromodels.settings import Domain, domains, read_settings

if TYPE_CHECKING:
    from macromodels.plotting import Figure

File = str | PathLike[str]
Data: TypeAlias = File | pd.DataFrame | Sequence[File | pd.DataFrame] | None

_PERIODS = Domain("number of rows", int, at_least=1)


def simulate(
    key: str,
    /,
    periods: int | None = None,
    *,
    seed: int = 0,
    then: Mapping[str, Any] | None = None,
    at: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """A path of one paper's calibrated model.

    Parameters
    ----------
    key
        The paper, such as ``"kmg"``.
    periods
        The number of the model's own steps. Each model has a default.
    seed
        The seed of any random numbers.
    then, at
        Settings that change, as a surprise, from row `at` on. Earlier rows and all random draws
        stay as they were, so the difference from the path without `then` is the effect.
    **settings
        Any of the model's settings, such as ``beta_we=0.8``.

    Returns
    -------
    DataFrame
        A row for each ``period``, counted from 0. ``output``, in levels, is always a column.
        ``attrs["warnings"]`` lists what was also raised as a `ModelWarning`.

    Raises
    ------
    InputError
        If a setting is not valid, or the path breaks down. The message says when and why.
    """
    return _warned(experiment(key, periods, seed, then, at, settings)).path


def plot(
    key: str,
    /,
    periods: int | None = None,
    *,
    seed: int = 0,
    then: Mapping[str, Any] | None = None,
    at: int | None = None,
    **settings: Any,
) -> Figure:
    """Draw the main variables of `simulate`'s path, and with `then` its baseline too."""
    return _warned(experiment(key, periods, seed, then, at, settings)).figure()


@dataclass(frozen=True)
class Experiment:
    """A scenario's `path`, and the `baseline` without its change, where there is one."""

    dynamics: Dynamics
    scenario: Scenario
    path: pd.DataFrame
    baseline: pd.DataFrame | None

    def figure(self) -> Figure:
        """The main variables."""
        from macromodels.plotting.paths import paths_figure

        return paths_figure(self.dynamics, self.scenario, self.path, self.baseline)


def experiment(
    key: str,
    periods: int | str | None,
    seed: int,
    then: Mapping[str, Any] | None,
    at: int | str | None,
    settings: Mapping[str, Any],
) -> Experiment:
    """Check a request, and compute its path and baseline. Warnings stay in the scenario."""
    if (dynamics := get_interface(key).dynamics) is None:
        raise InputError(f"{key} has no paths through time.")
    scenario = _scenario(key, dynamics, periods, seed, then, at, settings)
    path, baseline = _path(dynamics, scenario), None
    if scenario.then:
        rows = scenario.periods
        try:
            baseline = _path(dynamics, Scenario(scenario.settings, {}, rows, rows, seed))
        except InputError as error:
            scenario.warnings.append(f"Without the change there is no baseline. {error}")
        if baseline is not None and path.equals(baseline):
            scenario.warnings.append(
                f"Changing {', '.join(scenario.then)} has no effect on this path."
            )
    path.attrs["warnings"] = list(scenario.warnings)
    return Experiment(dynamics, scenario, path, baseline)


def _scenario(
    key: str,
    dynamics: Dynamics,
    periods: int | str | None,
    seed: int,
    then: Mapping[str, Any] | None,
    at: int | str | None,
    given: Mapping[str, Any],
) -> Scenario:
    if not isinstance(then, Mapping | None):
        raise InputError(f'then takes settings by name, as in then={{"NAME": 0.5}}, not {then!r}.')
    classes = (*get_interface(key).settings, *dynamics.settings)
    settings, changes = (read_settings(classes, part, key) for part in (given, then or {}))
    check_seed(seed)
    if fixed := [name for name in changes if name not in dynamics.changeable]:
        raise InputError(
            f"{fixed[0]} cannot change in mid-run. These can: {', '.join(dynamics.changeable)}."
        )
    if bool(changes) != (at is not None):
        raise InputError("then says what changes, and at in which period. Give both or neither.")
    if periods is not None and dynamics.length_setting in settings:
        raise InputError(f"periods and {dynamics.length_setting} both set the length. Give one.")
    rows = dynamics.length(settings) if periods is None else _PERIODS.read("periods", periods)
    moment = Domain("first period of the change", int, at_least=0, below=rows)
    scenario = Scenario(settings, changes, moment.read("at", at) if changes else rows, rows, seed)
    used = {*domains(dynamics.settings), dynamics.length_setting}
    if idle := [name for name in settings if name not in used]:
        scenario.warnings.append(
            f"Only `run` uses these, so they have no effect: {', '.join(idle)}."
        )
    return scenario


def _path(dynamics: Dynamics, scenario: Scenario) -> pd.DataFrame:
    with np.errstate(all="ignore"):
        path = dynamics.path(scenario)
    finite = np.isfinite(path.to_numpy(float))
    if (row := first_failure(finite.all(axis=1))) is not None:
        name = str(path.columns[np.argmin(finite[row])]).replace("_", " ")
        period = int(path.index.get_level_values(0)[row])
        raise breakdown(period, f"{name} outgrows the largest number that a computer holds")
    return path.rename_axis(["period", *path.index.names[1:]])


def _warned(done: Experiment) -> Experiment:
    for text in done.scenario.warnings:
        warnings.warn(text, ModelWarning, stacklevel=3)
    return done


def run(
    key: str,
    /,
    data: Data = None,
    *,
    names: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    seed: int = 0,
    **settings: Any,
) -> dict[str, Any]:
    """Run a paper's model once and return its results as plain nested values.

    Parameters
    ----------
    key, data, names, where
        As for `reproduce`. With `data`, the result has the further keys ``files`` and
        ``notices``.
    seed
        The seed of any random numbers.
    **settings
        Any of the paper's parameters, such as ``g=0.04``. If one has no effect, or makes the
        economy impossible, or if the data are doubtful, the result has the further key
        ``warnings``.
    """
    model = get_interface(key)
    data = sources(data)
    where = with_country(data, where, settings)
    values = read_settings(model.settings, settings, key)
    check_seed(seed)
    user_data = read_data(key, data, names, where)
    result = run_once(model, user_data, values, seed)
    if user_data is not None:
        notices = notices_of(user_data) + result.get("notices", [])
        result |= {"files": list(user_data.files), "notices": notices}
        if user_data.warnings:
            result["warnings"] = user_data.warnings + result.get("warnings", [])
    return result


def run_once(
    model: Interface, data: datasets.UserData | None, settings: Mapping[str, Any], seed: int
) -> dict[str, Any]:
    """A model's `run` on checked input. The key ``warnings`` is there only if there are any."""
    result = model.run(data, settings, seed)
    return {name: value for name, value in result.items() if name != "warnings" or value}


def check_seed(seed: int) -> None:
    """Refuse a seed that some generator of the book would not take."""
    if not isinstance(seed, Integral) or not 0 <= seed < 2**32:
        raise InputError(f"The seed must be a whole number from 0 to {2**32 - 1}, not {seed}.")


def flatten(result: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """A run's nested result under dotted names, such as ``policy.n.k``."""
    flat: dict[str, Any] = {}
    for name, value in result.items():
        nested = isinstance(value, Mapping)
        flat |= flatten(value, f"{prefix}{name}.") if nested else {f"{prefix}{name}": value}
    return flat


def with_country(
    data: Data, where: Mapping[str, object] | None, settings: dict[str, Any]
) -> dict[str, object]:
    """`where`, to which a ``country`` moves from `settings` if there are data to choose among."""
    if not isinstance(where, Mapping | None):
        raise InputError(
            f'where takes columns by name, as in where={{"unit": "EUR"}}, not {where!r}.'
        )
    found = {str(trait).lower(): value for trait, value in (where or {}).items()}
    country = settings.pop("country", None) if sources(data) else None
    if country is not None and found.setdefault("country", country) != country:
        raise InputError("country is given twice, as a setting and in where. Give it once.")
    return found


def sources(data: Data) -> list[Any]:
    """A reader's files and tables as a list."""
    if data is None:
        return []
    one = isinstance(data, str | PathLike | pd.DataFrame | pd.Series | Mapping)
    return [data] if one or not isinstance(data, Iterable) else list(data)


def read_data(
    key: str, data: Data, names: Mapping[str, str] | None, where: Mapping[str, object]
) -> datasets.UserData | None:
    """The series in a reader's files, if there are any."""
    if not (files := sources(data)):
        if names or where:
            given = "Names of series" if names else "Values of columns"
            raise InputError(f"{given} were given, but no data file to find them in.")
        return None
    if not get_interface(key).reads_data:
        raise InputError(f"{key} is a pure simulation and reads no data.")
    return datasets.read(*files, names=names, where=where)


def notices_of(user_data: datasets.UserData | None) -> list[str]:
    """What was done to a reader's data, each once."""
    return [] if user_data is None else list(dict.fromkeys(user_data.notices))
