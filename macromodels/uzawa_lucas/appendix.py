"""The matrices A–M of the paper's Appendix 1, entry by entry as it prints them.

They are in Uhlig's form, eqs (A.19)–(A.21), with x(t) = (k(t+1), hh(t+1)) and y(t) = (c, φ, n, l).
"""

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.uzawa_lucas.balanced_growth import steady_state
from macromodels.uzawa_lucas.model import STATES, EndogenousGrowth, Model
from macromodels.uzawa_lucas.solver import Array, stable_solution


def matrices(p: Model) -> dict[str, Array]:
    """The matrices by their letters, with the persistence of productivity as N."""
    if not isinstance(p, EndogenousGrowth):
        raise InputError("The appendix gives matrices for the EG model only.")
    steady = steady_state(p)
    k, c, phi, n, l, hh = (steady[name] for name in ("k", "c", "phi", "n", "l", "hh"))
    alpha, theta, gamma, omega, a = p.alpha, p.theta, p.gamma, p.omega, p.a

    # Products that recur in the printed entries.
    leisure_side = omega * p.a_m * (1 - alpha) * (phi * k) ** alpha * l
    hours_side = c * (1 - omega) * n**alpha
    goods = p.a_m * (phi * k) ** alpha * n ** (1 - alpha)
    school = p.a_h * (phi * k) ** theta * n**-theta * (1 / a) ** theta
    discount = p.beta * hh**-gamma
    on_c, on_l = omega * (1 - gamma), (1 - omega) * (1 - gamma)
    i51, i52 = alpha * p.a_m * (phi * k) ** (alpha - 1) * n ** (1 - alpha), 1 - p.delta_k
    i61, i62 = (1 - theta) * school, 1 - p.delta_h

    # fmt: off
    printed = {
        "A": [[0, 0], [0, 0], [0, -hh], [-k * hh, -k * hh]],
        "B": [[-alpha * leisure_side, 0],
              [0, 0],
              [school * (1 - l - n) * theta, 0],
              [goods * alpha + (1 - p.delta_k) * k, 0]],
        "C": [[hours_side, -alpha * leisure_side, alpha * hours_side, -leisure_side],
              [0, -phi * (1 - l + (a - 1) * n), a * n - phi * (a - 1) * n, phi * l],
              [0, school * (1 - l - n) * theta, -school * ((1 - l - n) * theta + n), -school * l],
              [-c, alpha * goods, (1 - alpha) * goods, 0]],
        "D": [[-leisure_side], [0], [0], [goods]],
        "F": [[0, 0], [0, 0]],
        "G": discount * np.array([[(alpha - 1) * i51, -gamma * (i51 + i52)],
                                  [-theta * i62, -gamma * (i61 + i62)]]),
        "H": [[0, 0], [theta, 0]],
        "J": discount * np.array([
            [(on_c - 1) * (i51 + i52), (alpha - 1) * i51, (1 - alpha) * i51, on_l * (i51 + i52)],
            [on_c * (i61 + i62), -theta * i62, theta * i62, (on_l - 1) * (i61 + i62)]]),
        "K": [[1 - on_c, 0, 0, -on_l], [-on_c, theta, -theta, 1 - on_l]],
        "L": [[discount * i51], [0]],
        "M": [[0], [0]],
        "N": [[p.rho]],
    }
    # fmt: on
    return {letter: np.array(entries, dtype=float) for letter, entries in printed.items()}


def policy(p: Model) -> pd.DataFrame:
    """The policy rules that the matrices imply, laid out as `Solution.policy`."""
    m, zeros = matrices(p), np.zeros
    # The unknowns are x(t−1), z(t), x(t) and y(t); the first three entries are predetermined.
    lead = np.block(
        [
            [zeros((4, 9))],
            [zeros((2, 2)), m["L"], m["F"], m["J"]],
            [np.eye(3, 9)],
        ]
    )
    current = np.block(
        [
            [m["B"], m["D"], m["A"], m["C"]],
            [-m["H"], -m["M"], -m["G"], -m["K"]],
            [np.eye(2, 9, 3)],
            [zeros((1, 2)), m["N"], zeros((1, 6))],
        ]
    )
    _, rules = stable_solution(lead, current, states=3)
    # Last quarter's growth, the second state, enters no equation.
    return pd.DataFrame(rules[:, [0, 2]], ["k", "hh", "c", "phi", "n", "l"], list(STATES))
