"""Hover and completion."""

import asyncio

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from editor import SLOW, Editor

MODEL = """\
table obs from "rates.csv";
param n;
set Odd := 1..n by 2;
param w {i in Odd} := 1/i;
var x {Odd} := 2;
def bell(t, width) = exp(-(t/width)^2);
minimize cost: sum {i in Odd} w[i]*x[i];
subject to cap {i in Odd}: x[i] <= 5;
data; param n := 3; model;
"""
BROKEN = "var y >= (;\nparam z := nothing;\n"


@pytest.fixture(autouse=True)
def rates(editor: Editor) -> None:
    editor.write("rates.csv", "time (s),count\n0,9\n1,5\n2,3\n")


@pytest.mark.parametrize("rest", ["", BROKEN])
@pytest.mark.parametrize(
    ("use", "shown"),
    [
        ("‸n", ["param n;", "n = 3"]),
        ("Odd‸", ["set Odd := 1..n by 2;", "2 members: {1, 3}"]),
        ("‸w", ["2 elements", "w[3] = 0.3333333333"]),
        ("‸x", ["var x {Odd} := 2;", "x[1] = 2 at the start"]),
        ("co‸st", ["cost = 2.666666667 at the start"]),
        ("‸cap", ["x[i] <= 5;", "2 elements"]),
        ("‸obs", ["3 rows", 'columns: "time (s)", count']),
        ("‸bell(1, 2)", ["def bell(t, width) = exp(-(t/width)^2);"]),
        ("‸softplus(1)", ["softplus(x)", "log(1 + exp(x))"]),
        ("‸sum {k in Odd} k", ["sum {indexing} term"]),
        ("sum {k in Odd} ‸k", ["{k in Odd}"]),
    ],
)
async def test_hover(editor: Editor, use: str, shown: list[str], rest: str) -> None:
    hover = await editor.open(f"{rest}{MODEL}display {use};\n").hover()
    assert all(part in hover for part in shown), hover


async def test_hover_in_a_broken_statement_and_on_a_broken_declaration(editor: Editor) -> None:
    assert "n = 3" in await editor.open(MODEL + "display (‸n + ;").hover()
    assert "var y >= (;" in await editor.open(BROKEN + "display ‸y;", "other.opt").hover()


async def test_a_comment_has_no_hover_and_no_completion(editor: Editor) -> None:
    buffer = editor.open(MODEL + "# the sum‸")
    assert not await buffer.hover()
    assert not await buffer.completions()


async def test_an_edit_ends_a_hover_that_is_under_way(editor: Editor) -> None:
    buffer = editor.open(SLOW + "display ‸w;")
    hover = asyncio.ensure_future(buffer.hover())
    await asyncio.sleep(0)
    buffer.replace("6000", "1")
    with pytest.raises(JsonRpcException) as refusal:
        await hover
    assert refusal.value.code == types.LSPErrorCodes.ContentModified


@pytest.mark.parametrize(
    ("typed", "offered", "withheld"),
    [
        ("‸", ["param", "minimize", "x"], ["i"]),
        ("display ‸", ["x", "bell", "exp", "sum", "pi"], ["i", "width", "minimize"]),
        ("var z = sum {row in Odd} ‸", ["row", "w"], ["i"]),
        ("var z = sum {row in Odd} (1 + ro‸", ["row"], ["i"]),
        ("var z = sum {row in Odd} row + r‸;", ["x"], ["row"]),
        ("def f(left, right) = 2*‸", ["left", "right"], ["width"]),
        ("for {k in Odd} {\n  display k;\n  ‸\n}", ["k", "let"], ["i"]),
        ("display x[w[1]].‸", ["lb", "ub", "rc", "val"], ["x", "dual"]),
        ("display cap[1].s‸;", ["slack", "dual"], ["rc"]),
        ("minimize sum {r in obs} (r.‸", ["count", '"time (s)"'], ["x", "lb"]),
        ("display obs[2].c‸;", ["count"], ["cost"]),
        ("display 1..‸", ["n"], ["lb"]),
    ],
)
async def test_completion(
    editor: Editor, typed: str, offered: list[str], withheld: list[str]
) -> None:
    labels = set(await editor.open(BROKEN + MODEL + typed).completions())
    assert labels >= set(offered)
    assert not labels & set(withheld)


@pytest.mark.parametrize("typed", ["ti‸", '"time ‸', '"ti‸"'])
async def test_a_column_is_completed_with_its_quotes(editor: Editor, typed: str) -> None:
    buffer = editor.open(MODEL + "display {r in obs} r." + typed)
    edit = (await buffer.completions())['"time (s)"'].text_edit
    assert isinstance(edit, types.TextEdit)
    done = editor.applied(types.WorkspaceEdit({buffer.id.uri: [edit]}))["model.opt"]
    assert done.endswith(' r."time (s)"')
