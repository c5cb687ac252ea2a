"""Runs generated designs with `--sim auto` and in their language's own simulator.

Usage: compare.py DROPIN FOLDER FIRST_SEED COUNT

Both must give the same verdict and the same pin changes, and that verdict must be the one that the
design was made for. `auto` must also know from the design alone where Verilator will do: unless a comment
says that the design has a race, it is a failure here if it takes the cross-check to tell. Seeds 0 and 1
have every idiom of their language that Verilator is to run.
"""
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random

import bus_designs
import verilog_designs
import vhdl_designs

LANGUAGES = [("v", "icarus", verilog_designs.design, bus_designs.verilog),
             ("vhd", "ghdl", vhdl_designs.design, bus_designs.vhdl)]
KINDS = ["correct", "scrambled", "bus", "faulty", "scrambled", "scrambled", "scrambled"]
VERDICTS = {"correct": {0}, "faulty": {1}}


def verify(dropin: str, design: Path, socket: list[str], simulator: str) -> tuple[int, str, str]:
    """The exit code, what ran and why, and the dump past its header."""
    out = design.parent / simulator
    done = subprocess.run(
        [dropin, "verify", socket[0], design, "--scenario", *socket[1:], "--top", "top", "--sim", simulator,
         "--waves", "vcd", "--out", out], capture_output=True, text=True, check=False)
    if done.returncode > 1:
        return done.returncode, done.stderr, ""
    ran = json.loads((out / "report.json").read_text())["simulator"]
    changes = (out / f"{socket[1]}.vcd").read_text().partition("$enddefinitions")[2]
    return done.returncode, f"{ran['name']}: {ran['reason']}", changes


def trouble_with(dropin: str, folder: Path, seed: int, tally: Counter[str]) -> str:
    ending, own, generate, generate_bus = LANGUAGES[seed % len(LANGUAGES)]
    kind = KINDS[(seed // len(LANGUAGES) - 1) % len(KINDS)] if seed >= len(LANGUAGES) else "complete"
    is_clocked = seed % 3 == 2 and kind != "bus"
    socket = ["ds1216b", "an52"] if kind == "bus" else ["ds1222", "table-1"] + ["--clock=clk=40MHz"] * is_clocked
    design = folder / f"design{seed}.{ending}"
    design.write_text(generate_bus(Random(seed)) if kind == "bus" else generate(Random(seed), kind, is_clocked))
    code, ran, changes = verify(dropin, design, socket, "auto")
    was_only_own = ran.startswith(own) and not is_clocked and "the cross-check" not in ran
    own_code, own_ran, own_changes = (code, ran, changes) if was_only_own else verify(dropin, design, socket, own)
    tally[f"{ending} in {ran.partition(':')[0]}" if code < 2 else "refused"] += 1
    if own_code not in VERDICTS.get(kind, {0, 1}):
        return f"a {kind} design gives {own_code} in {own_ran}"
    if code != own_code or changes != own_changes or ("the cross-check" in ran and "A race." not in design.read_text()):
        return f"auto gives {code}, and {'the same' if changes == own_changes else 'other'} pins, in {ran}"
    if kind == "complete" and not ran.startswith("verilator"):
        return f"it is not left to Verilator, but to {ran}"
    design.unlink()
    return ""


def main() -> int:
    dropin, folder, first, count = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4])
    tally: Counter[str] = Counter()
    for seed in range(first, first + count):
        trouble = trouble_with(dropin, folder, seed, tally)
        if trouble:
            tally["wrong"] += 1
            print(f"seed {seed}: {trouble}", flush=True)
    print(json.dumps(tally))
    return int(tally["wrong"] > 0)


if __name__ == "__main__":
    sys.exit(main())
