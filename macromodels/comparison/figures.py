"""The closing chapter's figures, from quarterly `cycles`."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from macromodels.comparison.moments import autocorrelations
from macromodels.comparison.simulations import DATA
from macromodels.plotting import BLUE, GREY, INK, RED, Figure, styled, subplots


@styled
def samples(filtered: Mapping[str, pd.DataFrame]) -> Figure:
    """Output and hours in the first sample of each economy."""
    figure, axes = subplots(len(filtered), height=6, sharex=True, sharey=True)
    for ax, (name, cycle) in zip(axes, filtered.items(), strict=True):
        years = np.arange(len(cycle)) / 4
        ax.plot(years, cycle["output"][0], color=INK, label="Output")
        ax.plot(years, cycle["hours"][0], color=RED, linewidth=1, label="Hours")
        ax.set(title=name, ylabel="% from trend")
    axes[-1].set_xlabel("Years from the start of the sample")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


@styled
def persistence(filtered: Mapping[str, pd.DataFrame]) -> Figure:
    """Each model's autocorrelations of output, with the range of its samples, against the data."""
    lags = range(41)
    observed = autocorrelations(filtered[DATA]["output"], lags)[0]
    models = {name: cycle for name, cycle in filtered.items() if name != DATA}
    figure, axes = subplots(1, len(models), height=3.1, sharey=True)
    for ax, (name, cycle) in zip(axes, models.items(), strict=True):
        values = autocorrelations(cycle["output"], lags)
        low, high = (values.quantile(share, axis=1) for share in (0.05, 0.95))
        ax.axhline(0, color=GREY, linewidth=0.8)
        ax.fill_between(lags, low, high, color=BLUE, alpha=0.2, lw=0, label="90% of samples")
        ax.plot(values.mean(axis=1), color=BLUE, label="Model")
        ax.plot(observed, color=INK, label=DATA)
        ax.set(title=name, xlabel="Lag, quarters")
    axes[0].set_ylabel("Autocorrelation of output")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
