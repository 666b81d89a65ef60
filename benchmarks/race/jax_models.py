"""The objectives in JAX. Each takes the variables, the size n, and then the problem's data."""

from collections.abc import Callable

import jax
import jax.numpy as jnp
from jax.scipy.special import logsumexp

from race.problems import CLASSES, CLUSTERS, COMPLETION_RANK, INPUTS, PEAKS, RANK, UNITS


def _charges(x: jax.Array, n: int) -> jax.Array:
    # The full square is twice the work, but needs no gather and no scatter. L-BFGS-B tries
    # points where two charges share a corner, and gives up unless the energy is finite there.
    p = x.reshape(n, 3)
    squares = sum((p[:, None, k] - p[None, :, k]) ** 2 for k in range(3)) + (jnp.eye(n) + 1e-20)
    return (jnp.sum(jax.lax.rsqrt(squares)) - n) / 2


def _coupled(x: jax.Array, _: int, sines: jax.Array) -> jax.Array:
    return jnp.sum(x * (jnp.log(x) + sines)) + 50 * (jnp.sum(x) - 1) ** 2


def _factorization(x: jax.Array, n: int, target: jax.Array) -> jax.Array:
    w, t = x[: n * RANK].reshape(n, RANK), x[n * RANK :].reshape(RANK, n)
    return jnp.sum((target - w @ t) ** 2) / 2


def _logistic(x: jax.Array, _: int, signed: jax.Array) -> jax.Array:
    return jnp.sum(jnp.log(1 + jnp.exp(signed @ x)))


def _rosenbrock(x: jax.Array, _: int) -> jax.Array:
    return jnp.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)


def _surface(x: jax.Array, n: int, rim: jax.Array) -> jax.Array:
    v = jnp.pad(x.reshape(n, n), 1) + rim
    down, across = (jnp.diff(v, axis=0) * (n + 1)) ** 2, (jnp.diff(v, axis=1) * (n + 1)) ** 2
    first, second = 1 + down[:, :-1] + across[:-1], 1 + down[:, 1:] + across[1:]
    return jnp.sum(jnp.sqrt(first) + jnp.sqrt(second)) / (2 * (n + 1) ** 2)


def _torsion(x: jax.Array, n: int) -> jax.Array:
    v = jnp.pad(x.reshape(n, n), 1)
    squares = (v[1:, :-1] - v[:-1, :-1]) ** 2 + (v[:-1, 1:] - v[:-1, :-1]) ** 2
    return jnp.sum(squares) / 2 - 5 / (n + 1) ** 2 * jnp.sum(x)


def _mixture(x: jax.Array, n: int, points: jax.Array) -> jax.Array:
    centre, spread, logit = jnp.split(x, [2 * CLUSTERS, 3 * CLUSTERS])
    squares = sum((points[d] - centre[d::2, None]) ** 2 for d in range(2))
    each = (logit - 2 * jnp.log(spread))[:, None] - squares / (2 * spread**2)[:, None]
    return logsumexp(logit) + 1e-4 * jnp.sum(logit**2) - jnp.sum(logsumexp(each, axis=0)) / n


def _completion(x: jax.Array, _: int, seen: jax.Array, row: jax.Array, col: jax.Array) -> jax.Array:
    u, v = x.reshape(2, -1, COMPLETION_RANK)
    return (jnp.sum((seen - jnp.sum(u[row] * v[col], axis=1)) ** 2) + jnp.sum(x**2)) / 2


def _network(x: jax.Array, n: int, inputs: jax.Array, y: jax.Array) -> jax.Array:
    w, bias, out = jnp.split(x, [UNITS * INPUTS, UNITS * INPUTS + UNITS])
    fitted = jnp.tanh(inputs @ w.reshape(UNITS, INPUTS).T + bias) @ out
    return jnp.sum((y - fitted) ** 2) / n + 1e-3 * jnp.sum(x**2)


def _softmax(x: jax.Array, n: int, features: jax.Array, chosen: jax.Array) -> jax.Array:
    score = features @ x.reshape(CLASSES, -1).T
    return (jnp.sum(logsumexp(score, axis=1)) - jnp.sum(score * chosen)) / n + 1e-3 * jnp.sum(x**2)


def _denoising(x: jax.Array, n: int, noisy: jax.Array) -> jax.Array:
    u = x.reshape(n, n)
    squares = (u[1:, :-1] - u[:-1, :-1]) ** 2 + (u[:-1, 1:] - u[:-1, :-1]) ** 2
    return jnp.sum((u - noisy) ** 2) / 2 + 0.15 * jnp.sum(jnp.sqrt(1e-4 + squares))


def _garch(x: jax.Array, n: int, change: jax.Array) -> jax.Array:
    mean, base, shock, memory = x
    squares = (change - mean) ** 2

    def step(variance: jax.Array, news: jax.Array) -> tuple[jax.Array, jax.Array]:
        return news + memory * variance, variance

    _, variance = jax.lax.scan(step, jnp.ones(()), base + shock * squares)
    return jnp.sum(jnp.log(variance) + squares / variance) / (2 * n)


def _peaks(x: jax.Array, _: int, at: jax.Array, signal: jax.Array) -> jax.Array:
    height, centre, width = x[: 3 * PEAKS].reshape(3, PEAKS)
    bumps = jnp.exp(-(((at - centre[:, None]) / width[:, None]) ** 2))
    return jnp.sum((signal - x[-2] - x[-1] * at - height @ bumps) ** 2)


OBJECTIVES: dict[str, Callable[..., jax.Array]] = {
    "charges": _charges,
    "completion": _completion,
    "coupled": _coupled,
    "denoising": _denoising,
    "factorization": _factorization,
    "garch": _garch,
    "logistic": _logistic,
    "mixture": _mixture,
    "network": _network,
    "peaks": _peaks,
    "rosenbrock": _rosenbrock,
    "softmax": _softmax,
    "surface": _surface,
    "torsion": _torsion,
}
