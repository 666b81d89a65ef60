"""Times the faults of `orthant lsp`, from sending an edit of a 1,000-line model to their arrival.

Each edit makes or mends a fault in the middle of the model. Nothing is warmed up.
"""

import asyncio
import statistics
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from editor import SLOW, Buffer, Editor, session

BLOCKS = 200
ROUNDS = int(sys.argv[1]) if len(sys.argv) > 1 else 50
SOUND = "w100[i]*x100[i])"
FAULTY = {
    "A syntax error": "w100[i]*x100[i]",
    "An unknown name": "ww100[i]*x100[i])",
    "A subscript out of range": "w100[i + 1]*x100[i])",
}


def model() -> str:
    """Five lines for each block: 4,000 variables and 200 nonlinear constraints in all."""
    lines = []
    for k in range(BLOCKS):
        lines += [
            f"set S{k} := 1..20;",
            f"param w{k} {{i in S{k}}} := 1 + sin(i + {k})/2;",
            f"var x{k} {{S{k}}} >= 0, := 1;",
            f"var cost{k} = sum {{i in S{k}}} (exp(-w{k}[i]*x{k}[i]) + (x{k}[i] - i)^2);",
            f"subject to cap{k}: sum {{i in S{k}}} x{k}[i]^2 <= 100;",
        ]
    lines.append("minimize total: " + " + ".join(f"cost{k}" for k in range(BLOCKS)) + ";")
    return "\n".join(lines)


async def milliseconds(buffer: Buffer, old: str, new: str) -> float:
    began = time.perf_counter()
    buffer.replace(old, new)
    await buffer.faults(0 if new == SOUND else 1)
    return 1000 * (time.perf_counter() - began)


async def interruptions(buffer: Buffer) -> list[float]:
    """Each edit comes while the server is computing a param that the objective needs."""
    buffer.replace("minimize total: ", SLOW + "minimize total: w + ")
    times = []
    for _ in range(ROUNDS):
        await asyncio.sleep(0.2)
        times.append(await milliseconds(buffer, SOUND, FAULTY["An unknown name"]))
        buffer.replace(FAULTY["An unknown name"], SOUND)
    return times


async def main(folder: Path) -> None:
    times: dict[str, list[float]] = {kind: [] for kind in [*FAULTY, "A fault is mended"]}
    began = time.perf_counter()
    async with session(folder) as client:
        buffer = Editor(client, folder).open(model())
        await buffer.faults(0)
        print(f"From starting the server to its first answer: {time.perf_counter() - began:.2f} s")
        for _ in range(ROUNDS):
            for kind, faulty in FAULTY.items():
                times[kind].append(await milliseconds(buffer, SOUND, faulty))
                times["A fault is mended"].append(await milliseconds(buffer, faulty, SOUND))
        times["An unknown name, during a check of some seconds"] = await interruptions(buffer)
    print("| Edit | Median, ms | 95th percentile | Slowest |\n| --- | ---: | ---: | ---: |")
    for kind, sample in times.items():
        high = statistics.quantiles(sample, n=20, method="inclusive")[-1]
        print(f"| {kind} | {statistics.median(sample):.0f} | {high:.0f} | {max(sample):.0f} |")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        asyncio.run(main(Path(scratch)))
