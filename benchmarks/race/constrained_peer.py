"""The constrained models as CasADi expressions, and Ipopt on them.

Fixed variables are left out, as an expert would; the others keep Orthant's order.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import casadi as ca
import numpy as np
from numpy.typing import NDArray

from race import peer
from race.problems import Array, Family

# With thousands of bounds active, the default tolerance leaves the objective too high by over 1e-6.
_MANY_ACTIVE = {"tol": 1e-10}


@dataclass(frozen=True)
class Program:
    """Minimise f within the bounds, where the equations are 0 and the inequalities at most 0."""

    x: ca.MX
    f: ca.MX
    start: Array
    lower: Array | float
    upper: Array | float
    equations: ca.MX
    inequalities: ca.MX = field(default_factory=lambda: ca.MX(0, 1))
    options: dict[str, Any] = field(default_factory=dict)

    def measure(self, point: Array) -> tuple[float, float]:
        """Return the objective and the violation at a point."""
        misses = ca.vertcat(ca.fabs(self.equations), self.inequalities)
        objective, violation = ca.Function("measure", [self.x], [self.f, ca.mmax(misses)])(point)
        return float(objective), float(violation)


def _control(n: int) -> Program:
    h, z = 10 / n, ca.MX.sym("z", 3 * n + 1)
    x, y, u = ca.vertcat(0, z[:n]), ca.vertcat(1, z[n : 2 * n]), z[2 * n :]
    push = (1 - y**2) * x - y + u
    speed = x[1:] - x[:-1] - h / 2 * (push[1:] + push[:-1])
    place = y[1:] - y[:-1] - h / 2 * (x[1:] + x[:-1])
    counts = [n, n, n + 1]
    lower, upper = np.repeat([-0.25, -np.inf, -1], counts), np.repeat([np.inf, np.inf, 1], counts)
    cost = h * (ca.sumsqr(z) + 1)
    rows = ca.vertcat(speed, place)
    return Program(z, cost, np.zeros(3 * n + 1), lower, upper, rows, options=_MANY_ACTIVE)


def _boundary(n: int) -> Program:
    h, z = 1 / (n + 1), ca.MX.sym("z", (n + 2) ** 2)
    y = ca.reshape(z, n + 2, n + 2)
    inner, place = y[1:-1, 1:-1], h * np.arange(1, n + 1)
    wanted = 3 + 5 * np.outer(place * (place - 1), place * (place - 1))
    edge = np.pad(np.zeros((n, n)), 1, constant_values=1).ravel()
    cost = h**2 / 2 * ca.sumsqr(inner - wanted) + 0.01 * h / 2 * ca.sumsqr(z[np.flatnonzero(edge)])
    around = y[:-2, 1:-1] + y[2:, 1:-1] + y[1:-1, :-2] + y[1:-1, 2:]
    heat = 4 * inner - around + h**2 * inner**3 / 10 - 20 * h**2
    return Program(z, cost, np.full(edge.size, 2.0), 0.0, np.where(edge, 10, 3.2), ca.vec(heat))


def _incidence(rows: NDArray[np.int64], size: int) -> ca.DM:
    """Return the matrix that adds element k of a vector to element rows[k] of another."""
    ones = ca.DM.ones(len(rows))
    return ca.DM.triplet(rows.tolist(), list(range(len(rows))), ones, size, len(rows))


def _powergrid(n: int) -> Program:
    line, plant = np.arange(n + n // 3), np.arange(0, n, 5)
    source = np.where(line < n, line, 3 * (line - n))
    sink = (source + np.where(line < n, 1, 11 + 7 * (line % 9))) % n
    g, b = ca.DM(2 + np.sin(line)), ca.DM(-15 - 5 * np.cos(line * line))
    demand = 0.2 + 0.15 * np.sin(np.arange(n) ** 2)

    counts = [n, n - 1, plant.size, plant.size]
    z = ca.MX.sym("z", sum(counts))
    v, angle, power, reactive = ca.vertsplit(z, np.cumsum([0, *counts]).tolist())
    angle = ca.vertcat(0, angle)
    turn, both = angle[source] - angle[sink], v[source] * v[sink]
    cosine, sine = both * ca.cos(turn), both * ca.sin(turn)
    near, far = v[source] ** 2 - cosine, v[sink] ** 2 - cosine
    p_from, p_to = g * near - b * sine, g * far + b * sine
    q_from, q_to = -b * near - g * sine, -b * far + g * sine
    made, leaves, enters = (_incidence(ends, n) for ends in (plant, source, sink))
    real = made @ power - leaves @ p_from - enters @ p_to - demand
    imaginary = made @ reactive - leaves @ q_from - enters @ q_to - demand / 4
    return Program(
        z,
        ca.dot(ca.DM(2 + np.sin(plant)), power) + 0.2 * ca.sumsqr(power),
        np.repeat([1.0, 0, 1, 0], counts),
        np.repeat([0.94, -np.inf, 0, -1], counts),
        np.repeat([1.06, np.inf, 2, 1], counts),
        ca.vertcat(real, imaginary),
        p_from**2 + q_from**2 - 0.64,
    )


def _portfolio(n: int) -> Program:
    i, k = np.arange(1.0, n + 1), np.arange(1.0, 11)
    loading = 0.1 * np.sin(np.outer(k, i * i) + k[:, None]) + 0.15 * (k[:, None] == 1)
    noise, mean = ca.DM(0.3 + 0.2 * np.cos(i * i)), ca.DM(0.05 + 0.04 * np.sin(3 * i * i))
    z, counts = ca.MX.sym("z", n + k.size), [n, k.size]
    share, exposure = z[:n], z[n:]
    return Program(
        z,
        5 * (ca.sumsqr(exposure) + ca.sumsqr(noise * share)) - ca.dot(mean, share),
        np.repeat([1 / n, 0], counts),
        np.repeat([0, -np.inf], counts),
        np.repeat([50 / n, np.inf], counts),
        ca.vertcat(ca.DM(loading) @ share - exposure, ca.sum1(share) - 1),
        options=_MANY_ACTIVE | {"hessian_constant": "yes", "jac_c_constant": "yes"},
    )


def _sphere(n: int) -> Program:
    i, j = np.meshgrid(*2 * [np.arange(n + 2) / (n + 1)], indexing="ij")
    flat = np.stack([2 * i - 1, 2 * j - 1, 0.4 + 0.3 * np.sin(5 * i + 3 * j)], axis=2)
    start = flat / np.linalg.norm(flat, axis=2, keepdims=True)
    z = ca.MX.sym("z", 3 * n * n)
    free = ca.reshape(z, 3, n * n)
    energy = 0
    for k in range(3):
        rim = start[:, :, k].T
        middle = ca.horzcat(rim[1:-1, :1], ca.reshape(free[k, :], n, n), rim[1:-1, -1:])
        p = ca.vertcat(rim[:1], middle, rim[-1:])
        energy += ca.sumsqr(p[1:, :-1] - p[:-1, :-1]) + ca.sumsqr(p[:-1, 1:] - p[:-1, :-1])
    return Program(z, energy, start[1:-1, 1:-1].ravel(), -np.inf, np.inf, ca.sum1(free**2).T - 1)


PROGRAMS = {
    "boundary": Family(_boundary, 150, 2),
    "control": Family(_control, 10_000, 1),
    "portfolio": Family(_portfolio, 20_000, 1),
    "powergrid": Family(_powergrid, 5_000, 1),
    "sphere": Family(_sphere, 80, 2),
}


def _solver(_: str, program: Program) -> Callable[[], Array]:
    rows = ca.vertcat(program.equations, program.inequalities)
    # Ipopt would relax each bound by 1e-8, and so end below the least objective within the bounds.
    options = {"print_level": 0, "sb": "yes", "bound_relax_factor": 0} | program.options
    nlp = {"x": program.x, "f": program.f, "g": rows}
    solver = ca.nlpsol("solver", "ipopt", nlp, {"print_time": False, "ipopt": options})
    least = np.repeat([0, -np.inf], [program.equations.numel(), program.inequalities.numel()])
    given = {
        "x0": program.start,
        "lbx": program.lower,
        "ubx": program.upper,
        "lbg": least,
        "ubg": 0,
    }
    return lambda: solver(**given)["x"].full().ravel()


if __name__ == "__main__":
    peer.serve(PROGRAMS, _solver)
