"""Orthant as Pyomo's solver. The expected values are closed forms or published optima."""

import math
import re
from pathlib import Path
from typing import Any

import pyomo.environ as pyo
import pytest
from pyomo.common.errors import ApplicationError
from pyomo.common.tempfiles import TempfileManager

# Pyomo has no type hints.
Model = Any
Run = Any
Variable = Any

Ending = pyo.TerminationCondition


def solve(model: Model, **keywords: object) -> Run:
    """Returns what Pyomo says of the solver's run."""
    return pyo.SolverFactory("asl:orthant").solve(model, **keywords).solver


def solve_to_optimum(model: Model, **keywords: object) -> int:
    """Returns the count of iterations."""
    run = solve(model, **keywords)
    assert (run.termination_condition, run.status) == (Ending.optimal, pyo.SolverStatus.ok)
    return int(re.findall(r"(\d+) iteration", run.message)[0])


def near(expected: float | list[float]) -> object:
    return pytest.approx(expected, rel=1e-5, abs=1e-5)


def values(variable: Variable) -> list[float]:
    return [scalar.value for scalar in variable.values()]


def new_model(*imported: str) -> Model:
    model = pyo.ConcreteModel()
    for name in imported:
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT_EXPORT))
    return model


def hs071() -> Model:
    """Problem 71 of Hock and Schittkowski."""
    m = new_model("dual")
    m.x = x = pyo.Var(range(4), bounds=(1, 5), initialize=dict(enumerate([1, 5, 5, 1])))
    m.f = pyo.Objective(expr=x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2])
    m.product = pyo.Constraint(expr=x[0] * x[1] * x[2] * x[3] >= 25)
    m.sphere = pyo.Constraint(expr=sum(x[i] ** 2 for i in x) == 40)
    return m


def valley(n: int) -> Model:
    m = new_model()
    m.x = x = pyo.Var(range(n), initialize=-1.2)
    m.f = pyo.Objective(
        expr=sum(100 * (x[i + 1] - x[i] ** 2) ** 2 + (1 - x[i]) ** 2 for i in range(n - 1))
    )
    return m


def test_available() -> None:
    solver = pyo.SolverFactory("asl:orthant")
    assert solver.available()
    assert solver.version() >= (0, 1, 0)


def test_the_example_in_the_manual(capsys: pytest.CaptureFixture[str]) -> None:
    manual = (Path(__file__).parents[2] / "docs/ampl-solver.md").read_text()
    program = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[0]
    exec(program, {})
    assert "# " + capsys.readouterr().out == program.splitlines(keepends=True)[-1]


def test_a_solve() -> None:
    m = hs071()
    solve_to_optimum(m)
    assert pyo.value(m.f) == near(17.0140173)
    assert values(m.x) == near([1, 4.7429996, 3.8211500, 1.3794083])


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_duals_are_rates_of_the_optimum(sense: int) -> None:
    def optimum(shifts: list[float]) -> Model:
        m = new_model("dual", "ipopt_zL_out", "ipopt_zU_out")
        m.x = x = pyo.Var(range(8), initialize=0.5)
        m.c = pyo.ConstraintList()
        m.c.add(x[0] + 2 * x[1] == 1 + shifts[0])
        m.c.add(x[2] ** 2 + x[3] ** 2 <= 2 + shifts[1])
        m.c.add((11 + shifts[2], x[4] * x[1] + 3 * x[4] + x[1], 20))
        m.c.add(-3 * x[5] >= -3 + shifts[3])
        x[6].setlb(4 + shifts[4])
        x[7].setub(1 + shifts[5])
        m.f = pyo.Objective(expr=sense * sum((x[i] - 2) ** 2 for i in x), sense=sense)
        solve_to_optimum(m, options={"tol": 1e-10})
        return m

    m = optimum([0] * 6)
    duals = [m.dual[row] for row in m.c.values()]
    duals += [m.ipopt_zL_out[m.x[6]], m.ipopt_zU_out[m.x[7]]]
    step = 1e-6
    moved = [optimum([step * (i == k) for i in range(6)]) for k in range(6)]
    rates = [(pyo.value(other.f) - pyo.value(m.f)) / step for other in moved]
    assert all(abs(rate) > 0.1 for rate in rates)
    assert duals == pytest.approx(rates, abs=1e-3)
    assert m.ipopt_zU_out[m.x[5]] == 0


def test_a_maximisation() -> None:
    m = new_model()
    m.p = pyo.Var(range(50), bounds=(0, 1))
    m.entropy = pyo.Objective(expr=-sum(p * pyo.log(p) for p in m.p.values()), sense=pyo.maximize)
    m.total = pyo.Constraint(expr=sum(m.p.values()) == 1)
    solve_to_optimum(m)
    assert pyo.value(m.entropy) == near(math.log(50))


def test_an_infeasible_model_names_its_rows() -> None:
    m = new_model()
    m.x, m.y = pyo.Var(), pyo.Var()
    m.f = pyo.Objective(expr=m.x)
    m.disc = pyo.Constraint(expr=m.x**2 + m.y**2 <= 1)
    m.far = pyo.Constraint(expr=m.x + m.y >= 3)
    run = solve(m, symbolic_solver_labels=True)
    assert run.termination_condition == Ending.infeasible
    assert "disc" in run.message and "far" in run.message


def test_rows_in_one_variable_can_conflict() -> None:
    m = new_model()
    m.x = pyo.Var(bounds=(0, 1))
    m.f = pyo.Objective(expr=m.x**2)
    m.c = pyo.Constraint(expr=2 * m.x >= 3)
    assert solve(m).termination_condition == Ending.infeasible


def test_an_unbounded_model() -> None:
    m = new_model()
    m.x, m.y = pyo.Var(), pyo.Var()
    m.f = pyo.Objective(expr=m.x + m.y, sense=pyo.maximize)
    m.c = pyo.Constraint(expr=m.x - m.y <= 1)
    assert solve(m).termination_condition == Ending.unbounded


@pytest.mark.parametrize(
    ("options", "code"), [({"max_wall_time": 1e-3}, 402), ({"max_iter": 2}, 403)]
)
def test_a_limit_returns_the_best_point(options: dict[str, float], code: int) -> None:
    m = valley(2000)
    start = pyo.value(m.f)
    run = solve(m, options=options)
    assert (run.termination_condition, run.id) == (Ending.maxIterations, code)
    assert 1 < pyo.value(m.f) <= start


def test_a_warm_start() -> None:
    m = hs071()
    cold = solve_to_optimum(m)
    warm = solve_to_optimum(m, options={"warm_start_init_point": "yes"})
    assert 2 * warm < cold
    assert pyo.value(m.f) == near(17.0140173)


def test_named_expressions() -> None:
    """A decay that is simulated step by step, and fitted to its own exact values."""
    m = new_model()
    m.size, m.rate = pyo.Var(initialize=1), pyo.Var(bounds=(0, 5), initialize=0.1)
    m.state = pyo.Expression(range(40))
    for t in m.state:
        m.state[t] = m.state[t - 1] * pyo.exp(-m.rate / 10) if t else m.size
    m.misfit = pyo.Expression(range(40), rule=lambda m, t: m.state[t] - 3 * math.exp(-0.07 * t))
    m.f = pyo.Objective(expr=sum(e**2 for e in m.misfit.values()))
    m.c = pyo.Constraint(expr=m.state[39] + m.size <= 100)
    solve_to_optimum(m)
    assert [m.size.value, m.rate.value] == near([3, 0.7])


def test_a_condition_guards_its_branch() -> None:
    m = new_model()
    m.x = pyo.Var(initialize=-4)
    soft_log = pyo.Expr_if(IF=m.x >= 1, THEN=pyo.log(m.x), ELSE=(m.x - 1) - (m.x - 1) ** 2 / 2)
    m.f = pyo.Objective(expr=m.x / 5 - soft_log)
    solve_to_optimum(m, options={"tol": 1e-9})
    assert m.x.value == near(5)


def test_a_path_with_spaces(tmp_path: Path) -> None:
    folder = tmp_path / "my models (é)"
    folder.mkdir()
    TempfileManager.tempdir = str(folder)
    try:
        solve_to_optimum(hs071(), keepfiles=True)
    finally:
        TempfileManager.tempdir = None
    assert len(list(folder.glob("*.sol"))) == 1


def test_integers_and_ordered_sets_are_refused() -> None:
    integer, ordered = hs071(), hs071()
    integer.x[1].domain = pyo.Integers
    ordered.one = pyo.SOSConstraint(var=ordered.x, sos=1)
    for m, words in [(integer, "integer or binary"), (ordered, "special ordered sets")]:
        run = solve(m, load_solutions=False)
        assert run.status == pyo.SolverStatus.error
        assert words in run.message


def test_an_unknown_option_is_an_error() -> None:
    with pytest.raises(ApplicationError):
        solve(hs071(), options={"linear_solver": "ma27"})
