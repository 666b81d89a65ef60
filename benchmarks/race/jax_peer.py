"""Jitted JAX, and SciPy's L-BFGS-B on its gradients."""

from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from race import peer
from race.jax_models import OBJECTIVES
from race.problems import FAMILIES, Array, Problem

jax.config.update("jax_enable_x64", True)  # type: ignore[no-untyped-call]


def _objective(model: str, problem: Problem) -> Callable[[jax.Array, Any], jax.Array]:
    return lambda x, data: OBJECTIVES[model](x, problem.n, *data)


def value_and_gradient(model: str, problem: Problem) -> Callable[[Array], tuple[float, Array]]:
    """Return the jitted objective on NumPy arrays."""
    both = jax.jit(jax.value_and_grad(_objective(model, problem)))
    data = [jnp.asarray(array) for array in problem.data]

    def call(x: Array) -> tuple[float, Array]:
        value, gradient = both(x, data)
        return float(value), np.asarray(gradient)

    return call


def _derivatives(model: str, problem: Problem) -> dict[str, Any]:
    f = _objective(model, problem)
    value, both = jax.jit(f), jax.jit(jax.value_and_grad(f))
    product = jax.jit(lambda x, v, d: jax.jvp(lambda y: jax.grad(f)(y, d), (x,), (v,))[1])
    linearise = jax.jit(lambda x, d: jax.linearize(lambda y: jax.grad(f)(y, d), x)[1])
    apply = jax.jit(lambda linear, v: linear(v))

    data = [jnp.asarray(array) for array in problem.data]
    xs = [jnp.asarray(x) for x in peer.points(problem)]
    vs = [jnp.asarray(v) for v in peer.directions(problem)]
    kept = linearise(xs[0], data)
    first = peer.microseconds(lambda x: product(x, vs[0], data).block_until_ready(), xs)
    repeated = peer.microseconds(lambda v: apply(kept, v).block_until_ready(), vs)
    return {
        "f": value(xs[0], data),
        "g": both(xs[0], data)[1],
        "hv": apply(kept, jnp.ones_like(xs[0])),
        "value": peer.microseconds(lambda x: value(x, data).block_until_ready(), xs),
        "gradient": peer.microseconds(lambda x: both(x, data)[1].block_until_ready(), xs),
        "firstProduct": first,
        "repeatedProduct": min(first, repeated),
    }


def _solver(model: str, problem: Problem) -> Callable[[], Array]:
    from scipy.optimize import Bounds, minimize

    both = value_and_gradient(model, problem)
    both(problem.start)
    return lambda: (
        minimize(
            both,
            problem.start,
            jac=True,
            method="L-BFGS-B",
            bounds=Bounds(problem.lower, problem.upper),
            options={"gtol": peer.TOLERANCE, "ftol": 0, "maxiter": 10**6, "maxfun": 10**6},
        ).x
    )


if __name__ == "__main__":
    peer.serve(FAMILIES, _solver, _derivatives)
