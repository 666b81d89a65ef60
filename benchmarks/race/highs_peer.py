"""The quantile regression, as a whole Python program on SciPy's HiGHS. It prints the least loss.

An expert solves the dual linear programme, which has a row for each coefficient and not for each
observation, by the interior-point method.
"""

import sys

import numpy as np
from scipy.optimize import linprog

TAU = 0.8

if __name__ == "__main__":
    i, j = np.arange(1.0, int(sys.argv[1]) + 1), np.arange(1.0, 21)
    x = np.where(j == 1, 1, np.sin(np.outer(i * i, j) + j))
    y = x @ np.cos(j) + np.tan(1.5 * np.sin(7 * i * i))
    dual = linprog(-y, A_eq=x.T, b_eq=np.zeros(j.size), bounds=(TAU - 1, TAU), method="highs-ipm")
    print(-float(dual.fun or 0))
