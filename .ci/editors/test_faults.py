"""Faults as one types, and their quick fixes."""

import subprocess

import pytest
from lsprotocol import types

from editor import SLOW, Editor

RATES = "time (s),count,site\n0,9,north\n1,5,south\n2,3,north\n"
TABLE = 'table obs from "rates.csv";\nvar a;\n'


@pytest.mark.parametrize(
    ("model", "marked"),
    [
        ("var rate;\nminimize (rat - 1)^2;\n", "rat"),
        ("var x;\nminimize (x - 1;\n", "("),
        ("param w {i in 1..3} := i;\nvar x;\nminimize (x - w[4])^2;\n", "w[4]"),
        ("var x;\nminimize floor(x) + x^2;\n", "floor(x)"),
    ],
)
async def test_a_fault_has_the_commands_place_and_words(
    editor: Editor, model: str, marked: str
) -> None:
    editor.write("saved.opt", model)
    printed = subprocess.run(
        ["orthant", "check", "saved.opt"], cwd=editor.folder, capture_output=True, text=True
    ).stderr
    buffer = editor.open(model)
    (fault,) = await buffer.faults(1)
    start = fault.range.start
    severity = "error" if fault.severity == types.DiagnosticSeverity.Error else "warning"
    message, *hint = fault.message.split("\n")
    headline, _, _, *advice = printed.splitlines()
    assert headline == f"saved.opt:{start.line + 1}:{start.character + 1}: {severity}: {message}"
    assert [line.strip() for line in advice] == hint
    assert buffer.covered(fault.range) == marked


async def test_faults_come_and_go_with_edits(editor: Editor) -> None:
    buffer = editor.open("var x;\nminimize (x - 1)^2;\n", "untitled:Untitled-1")
    assert not await buffer.faults()
    buffer.replace("x - 1", "y - 1")
    assert (await buffer.faults(1))[0].message.startswith("unknown name 'y'")
    buffer.replace("var x", "var y")
    assert not await buffer.faults()


async def test_a_syntax_error_neither_hides_nor_causes_other_faults(editor: Editor) -> None:
    buffer = editor.open("param n := (3;\nvar x {1..n};\nvar y >= lo;\nminimize x[n] + y;\n")
    assert [buffer.covered(fault.range) for fault in await buffer.faults()] == ["(", "lo"]


async def test_names_in_commands_are_checked(editor: Editor) -> None:
    buffer = editor.open("var x;\nminimize f: x^2;\nsolve;\ndisplay solve_result, grad(f), xx;\n")
    assert [buffer.covered(fault.range) for fault in await buffer.faults()] == ["xx"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
async def test_positions_are_utf16_whatever_the_line_ends(editor: Editor, end: str) -> None:
    buffer = editor.open(f"\ufeffvar 𝜃 >= low;{end}/* 😀 */ var μ <= high;{end}")
    assert [buffer.covered(fault.range) for fault in await buffer.faults()] == ["low", "high"]
    buffer.replace("high", "1")
    buffer.replace("low", "")
    buffer.replace(">= ", ">= 0")
    assert not await buffer.faults()


@pytest.mark.parametrize(
    ("model", "wrong", "right"),
    [
        ("var rate; minimize rat^2;", "rat^", "rate^"),
        ("var x; minimize sqrtt(x);", "sqrtt", "sqrt"),
        ("parm n := 3;", "parm", "param"),
        (TABLE + "minimize sum {r in obs} (a - r.cuont)^2;", "cuont", "count"),
        (TABLE + "minimize sum {r in obs} (a - r.'tmie (s)')^2;", "tmie (s)", "time (s)"),
        (TABLE + "minimize sum {r in obs} (a - if r.site = 'nroth' then 1)^2;", "nroth", "north"),
        ("include parts/bonds.opt;", "bonds", "bounds"),
    ],
)
async def test_did_you_mean_is_a_quick_fix(
    editor: Editor, model: str, wrong: str, right: str
) -> None:
    editor.write("rates.csv", RATES)
    editor.write("parts/bounds.opt", "param low := 0;")
    buffer = editor.open(model)
    (fault,) = await buffer.faults(1)
    actions = await editor.client.text_document_code_action_async(
        types.CodeActionParams(buffer.id, fault.range, types.CodeActionContext([fault]))
    )
    assert actions and isinstance(actions[0], types.CodeAction)
    assert editor.applied(actions[0].edit) == {"model.opt": model.replace(wrong, right)}


async def test_an_open_include_beats_the_disk(editor: Editor) -> None:
    editor.write("sizes.opt", "param m := 3;\n")
    model = editor.open("include sizes.opt;\nvar x {1..n};\n")
    await model.faults(1)
    sizes = editor.open("param n := 3;\n", "sizes.opt")
    await model.faults(0)
    sizes.close()
    await model.faults(1)


async def test_an_included_file_is_checked_in_its_model(editor: Editor) -> None:
    editor.write("main.opt", "param n := 3;\ninclude parts/variables.opt;\n")
    editor.write("parts/variables.opt", "")
    part = editor.open("var x {1..n} >= low;\n", "parts/variables.opt")
    assert [part.covered(fault.range) for fault in await part.faults()] == ["low"]


async def test_a_fault_in_a_closed_file_is_shown_there_and_then_cleared(editor: Editor) -> None:
    data = editor.write("values.dat", "param m := 3;\n")
    model = editor.open("param n;\ndata values.dat;\n")
    await editor.published(data, lambda p: len(p.diagnostics) == 1)
    model.close()
    await editor.published(data, lambda p: not p.diagnostics)


async def test_unsaved_files_that_include_each_other(editor: Editor) -> None:
    editor.open("include model.opt;\n", "other.opt")
    model = editor.open("include other.opt;\n")
    assert "include" in (await model.faults(1))[0].message


async def test_saving_reads_the_tables_again(editor: Editor) -> None:
    editor.write("rates.csv", RATES)
    buffer = editor.open(TABLE + "minimize sum {r in obs} (a - r.mass)^2;")
    await buffer.faults(1)
    editor.write("rates.csv", "mass\n1\n2\n")
    editor.client.text_document_did_save(types.DidSaveTextDocumentParams(buffer.id))
    await buffer.faults(0)


async def test_no_command_is_run(editor: Editor) -> None:
    buffer = editor.open(
        f"""param n; var x; minimize ‸f: (x - 1)^2;
        let n := 1;
        printf "early" > "{editor.folder}/early.txt";
        repeat {{ let x := x + 1; }};
        check: n > 0;
        solve;
        display x > "{editor.folder}/late.txt";
        """
    )
    assert not await buffer.faults()
    assert "f = 1 at the start\n(before line 4 of model.opt changes x)" in await buffer.hover()
    assert not list(editor.folder.iterdir())


async def test_a_huge_model_is_left_to_the_command(editor: Editor) -> None:
    buffer = editor.open("param ‸n := 200000000;\nvar x {1..n};\nminimize x[1]^2;\n")
    (notice,) = await buffer.faults(1)
    assert notice.severity == types.DiagnosticSeverity.Information
    assert "n = 200000000" in await buffer.hover()
    buffer.replace("x[1]", "y[1]")
    assert (await buffer.faults(1))[0].message.startswith("unknown name 'y'")


async def test_requests_and_edits_do_not_wait_for_a_slow_check(editor: Editor) -> None:
    buffer = editor.open(SLOW + "var ‸x;\nminimize (x - w)^2 + floor(x);\n")
    assert "x = 0" in await buffer.hover()
    assert not await buffer.faults(), "the warning about floor comes only when the check ends"
    buffer.replace("(x - w", "(y - w")
    assert (await buffer.faults(1))[0].message.startswith("unknown name 'y'")
