"""Seven of the models as CasADi matrix expressions, and Ipopt on them."""

import contextlib
import shutil
import tempfile
from collections.abc import Callable
from typing import Any

import casadi as ca
import numpy as np

from race import peer
from race.problems import FAMILIES, RANK, Array, Problem

# CasADi stores by column, so a reshaped vector is the transpose of the model's matrix, and the
# data is passed transposed to match.


def _charges(x: ca.MX, _: ca.MX, n: int) -> ca.MX:
    p = ca.reshape(x, 3, n)
    i, j = np.triu_indices(n, 1)
    return ca.sum2(1 / ca.sqrt(ca.sum1((p[:, i] - p[:, j]) ** 2)))


def _entropy(x: ca.MX, sines: ca.MX) -> ca.MX:
    return ca.dot(x, ca.log(x) + sines)


def _coupled(x: ca.MX, sines: ca.MX, _: int) -> ca.MX:
    return _entropy(x, sines) + 50 * (ca.sum1(x) - 1) ** 2


def _factorization(x: ca.MX, target: ca.MX, n: int) -> ca.MX:
    w, t = ca.reshape(x[: n * RANK], RANK, n), ca.reshape(x[n * RANK :], n, RANK)
    return ca.sumsqr(target - t @ w) / 2


def _logistic(x: ca.MX, signed: ca.MX, _: int) -> ca.MX:
    return ca.sum2(ca.log(1 + ca.exp(x.T @ signed)))


def _rosenbrock(x: ca.MX, _: ca.MX, __: int) -> ca.MX:
    return 100 * ca.sumsqr(x[1:] - x[:-1] ** 2) + ca.sumsqr(1 - x[:-1])


def _padded(x: ca.MX, n: int) -> ca.MX:
    side, top = ca.DM.zeros(n, 1), ca.DM.zeros(1, n + 2)
    return ca.vertcat(top, ca.horzcat(side, ca.reshape(x, n, n), side), top)


def _surface(x: ca.MX, rim: ca.MX, n: int) -> ca.MX:
    v = (_padded(x, n) + rim) * (n + 1)
    down, across = (v[1:, :] - v[:-1, :]) ** 2, (v[:, 1:] - v[:, :-1]) ** 2
    first, second = 1 + down[:, :-1] + across[:-1, :], 1 + down[:, 1:] + across[1:, :]
    return ca.sum1(ca.vec(ca.sqrt(first) + ca.sqrt(second))) / (2 * (n + 1) ** 2)


def _torsion(x: ca.MX, _: ca.MX, n: int) -> ca.MX:
    v = _padded(x, n)
    squares = ca.sumsqr(v[1:, :] - v[:-1, :]) + ca.sumsqr(v[:, 1:] - v[:, :-1])
    return squares / 2 - 5 / (n + 1) ** 2 * ca.sum1(x)


OBJECTIVES = {
    "charges": _charges,
    "coupled": _coupled,
    "factorization": _factorization,
    "logistic": _logistic,
    "rosenbrock": _rosenbrock,
    "surface": _surface,
    "torsion": _torsion,
}


def _numbers(problem: Problem) -> Array:
    return problem.data[0] if problem.data else np.zeros(1)


def _symbols(problem: Problem) -> tuple[ca.MX, ca.MX]:
    return ca.MX.sym("x", problem.start.size), ca.MX.sym("data", *_numbers(problem).T.shape)


def _compiled(inputs: list[ca.MX], output: ca.MX) -> Callable[..., Array]:
    """Return a function that copies no array; it is compiled to machine code if gcc is there."""
    options = {
        "jit": shutil.which("gcc") is not None,
        "compiler": "shell",
        "jit_cleanup": False,  # The files go with their temporary folder.
        "jit_options": {"flags": ["-O3", "-march=native", "-fno-math-errno"], "cleanup": False},
    }
    buffer, run = ca.Function("f", inputs, [ca.densify(output)], options).buffer()
    result = np.zeros(output.numel())
    buffer.set_res(0, result.data)

    def call(*arguments: Array) -> Array:
        for place, argument in enumerate(arguments):
            buffer.set_arg(place, argument.data)
        run()
        return result

    return call


def _derivatives(model: str, problem: Problem) -> dict[str, Any]:
    x, data = _symbols(problem)
    v = ca.MX.sym("v", x.numel())
    f = OBJECTIVES[model](x, data, problem.n)
    g = ca.gradient(f, x)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        value = _compiled([x, data], f)
        gradient = _compiled([x, data], g)
        product = _compiled([x, v, data], ca.jtimes(g, x, v))

    numbers, xs, vs = _numbers(problem).ravel(), peer.points(problem), peer.directions(problem)
    return {
        "f": value(xs[0], numbers)[0],
        "g": gradient(xs[0], numbers).copy(),
        "hv": product(xs[0], np.ones_like(xs[0]), numbers).copy(),
        "value": peer.microseconds(lambda at: value(at, numbers), xs),
        "gradient": peer.microseconds(lambda at: gradient(at, numbers), xs),
        "firstProduct": peer.microseconds(lambda at: product(at, vs[0], numbers), xs),
        "repeatedProduct": peer.microseconds(lambda along: product(xs[0], along, numbers), vs),
    }


def _solver(model: str, problem: Problem) -> Callable[[], Array]:
    x, data = _symbols(problem)
    size = x.numel()
    start = problem.start
    lower, upper = np.broadcast_to(problem.lower, size), np.broadcast_to(problem.upper, size)
    nlp = {"x": x, "p": data, "f": OBJECTIVES[model](x, data, problem.n)}
    if model == "coupled":
        # Ipopt needs the Hessian's entries. One more variable and a constraint make them sparse.
        total = ca.MX.sym("total")
        lifted = _entropy(x, data) + 50 * (total - 1) ** 2
        nlp |= {"x": ca.vertcat(x, total), "f": lifted, "g": ca.sum1(x) - total}
        start = np.append(start, 1.0)
        lower, upper = np.append(lower, -np.inf), np.append(upper, np.inf)
    options = {"print_level": 0, "sb": "yes", "bound_relax_factor": 0}
    if model in ("surface", "torsion"):
        # With so many bounds active, the default tolerance leaves the objective 1e-5 too high.
        options["tol"] = 1e-10 if model == "torsion" else 1e-9
    if model in ("charges", "factorization"):
        # Their Hessians are dense, and CasADi takes longer to form one than a whole solve needs.
        options["hessian_approximation"] = "limited-memory"
    solver = ca.nlpsol("solver", "ipopt", nlp, {"print_time": False, "ipopt": options})
    given = {"x0": start, "p": _numbers(problem).T, "lbx": lower, "ubx": upper, "lbg": 0, "ubg": 0}
    return lambda: solver(**given)["x"].full().ravel()[:size]


if __name__ == "__main__":
    peer.serve(FAMILIES, _solver, _derivatives)
