"""Definitions, references, renaming and the outline."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from editor import CURSOR, Editor


async def test_definition_across_an_include(editor: Editor) -> None:
    editor.write("parts/sizes.opt", "\ufeff# Sizes\r\nparam n := 3;\r\n")
    name = editor.open("include parts/sizes.opt;\nvar x {1..‸n;\n")
    assert await name.definition() == ["sizes.opt:1:6"]
    path = editor.open("include parts/si‸zes.opt;\n", "other.opt")
    assert await path.definition() == ["sizes.opt:0:0"]


async def test_definition_of_a_dummy_that_hides_a_name(editor: Editor) -> None:
    buffer = editor.open("param i := 1;\nparam s := sum {i in 1..3} ‸i;\n")
    assert await buffer.definition() == ["model.opt:1:16"]


async def test_references_leave_out_what_only_looks_the_same(editor: Editor) -> None:
    editor.write("values.dat", "set S := n m;\nparam n := 2;\n")
    buffer = editor.open(
        "param ‸n; set S; table t; # n\n"
        "var x = n + sum {n in 1..n} n + sum {r in t: r.n = 'n'} 1;\n"
        "data values.dat;\n"
    )
    uses = ["model.opt:1:25", "model.opt:1:8", "values.dat:1:6"]
    assert await buffer.references(declaration=False) == uses
    assert await buffer.references() == ["model.opt:0:6", *uses]


@pytest.mark.parametrize(
    "model",
    [
        "var ‸@ {1..2}; minimize @[1]^2; let @[1] := 1; display @.lb; data; var @ := 1 2;",
        "param s := sum {‸@ in 1..3: @ > 1} @*@ + sum {a in 1..2} a;",
        "set E dimen 2; param p {‸@ in 1..2} := sum {(@, b) in E} b + sum {a in 1..@} a;",
        "param a := 1; def f(‸@, b) = @*b; def g(b) = f(a, b);",
        "def @(t) = t^2; var x; minimize ‸@(x) + exp(x);",
        "for {‸@ in 1..2} { printf '%d', @; }\ndisplay {a in 1..2} a;",
        "param ‸@; param b;\r\n/* 😀 */ display @;\r\ndata; param: @ b := 1 2;",
        "node @ {1..2}; arc flow from ‸@[1], to @[2];",
        "param ‸@ := 3;\nvar x {1..@} >= (@ + ;\nminimize x[@];",
        "param s := (sum {@ in 1..3} ‸@ *) + 1;\nparam t := sum {a in 1..2} a;",
        "def f(@, b) = ‸@ + ;\ndef g(a) = a;",
    ],
)
async def test_rename_goes_by_scope(editor: Editor, model: str) -> None:
    renamed = await editor.open(model.replace("@", "a")).rename("αlpha")
    assert renamed == {"model.opt": model.replace("@", "αlpha").replace(CURSOR, "")}


async def test_rename_keeps_the_column_that_a_param_is_read_from(editor: Editor) -> None:
    model = "set S; param {} {{S}}; table t IN 'CSV' 't.csv': S <- [name], {};"
    renamed = await editor.open(model.format("‸cost", "cost")).rename("price")
    assert renamed == {"model.opt": model.format("price", "price ~ cost")}


async def test_rename_reaches_every_model_that_shares_the_name(editor: Editor) -> None:
    editor.write("sizes.opt", "param n := 3;")
    editor.write("runs/second.opt", "include ../sizes.opt; var y {1..n};")
    editor.write("unrelated.opt", "param n := 4; # as in sizes.opt")
    assert await editor.open("include sizes.opt; var x {1..‸n};").rename("size") == {
        "model.opt": "include sizes.opt; var x {1..size};",
        "sizes.opt": "param size := 3;",
        "second.opt": "include ../sizes.opt; var y {1..size};",
    }


@pytest.mark.parametrize(
    ("model", "name", "reason"),
    [
        ("param ‸a;\nparam b;", "b", "clash with 'b' on line 2"),
        ("param ‸a;\nparam s := sum {i in 1..2} a;", "i", "clash with 'i' on line 2"),
        ("param n;\nparam s := sum {‸i in 1..2} n;", "n", "clash with 'n' on line 2"),
        ("param s := sum {i in 1..2, ‸j in 1..2} 1;", "i", "clash"),
        ("set E dimen 2; param p {i in 1..2} := sum {(‸j, k) in E} k;", "i", "clash"),
        ("def f(a, ‸b) = a;", "a", "clash"),
        ("def ‸f(t) = t; param p := exp(1);", "exp", "clash"),
        ("param ‸a; param p := pi;", "pi", "clash"),
        ("param ‸a;", "in", "cannot be a name"),
        ("param ‸a;", "a b", "cannot be a name"),
        ("param p := ‸exp(1);", "f", "declares no 'exp'"),
        ("param ‸a;\nparam s := sum {a in 1..2} a + a *;", "b", "mend the statement on line 2"),
    ],
)
async def test_rename_refuses(editor: Editor, model: str, name: str, reason: str) -> None:
    with pytest.raises(JsonRpcException, match=reason):
        await editor.open(model).rename(name)


async def test_the_outline_has_broken_declarations_too(editor: Editor) -> None:
    editor.write("sizes.opt", "param n := 3;")
    buffer = editor.open(
        "include sizes.opt;\nset S := 1..n;\nvar x {S} >= ;\ndef f(t) = t;\n"
        "minimize cost: f(x[1]);\nsubject to cap {i in S}: x[i] <= (;\n"
    )
    params = types.DocumentSymbolParams(buffer.id)
    outline = []
    for symbol in await editor.client.text_document_document_symbol_async(params) or []:
        assert isinstance(symbol, types.DocumentSymbol)
        assert buffer.covered(symbol.selection_range) == symbol.name
        assert buffer.covered(symbol.range) in buffer.text.splitlines()
        outline.append(f"{symbol.detail} {symbol.name}")
    assert outline == ["set S", "variable x", "def f", "objective cost", "constraint cap"]
