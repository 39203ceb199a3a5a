"""One style for every figure, and figures that nbval can check."""

from macromodels.plotting.explorer import Explorer, View
from macromodels.plotting.figure import Figure, styled, subplots
from macromodels.plotting.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "INK",
    "ORANGE",
    "PURPLE",
    "RED",
    "SKY",
    "Explorer",
    "Figure",
    "View",
    "styled",
    "subplots",
]
