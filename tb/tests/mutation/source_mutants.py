#!/usr/bin/env python3
"""Makes the mistakes of scripts/mutate --source in a reference design's Verilog.

A mutant replaces one expression: a term of a condition by the value that drops it, a constant by
its neighbour, or the signal of an edge by its inverse. This reads only as much Verilog as rtl/
uses: one module in a file, ports named in the project's style, and named generate blocks.
"""
import argparse
import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

NO_CODE = r"//[^\n]*|/\*.*?\*/|\(\* .*?\*\)|`ifdef.*?`endif|`[^\n]*"
TOKEN = re.compile(NO_CODE + r"|(\d*'[bdh]\w+|[\w$]+|&&|\|\||[<>=!]=|<<|>>|[+-]:|\S)", re.DOTALL)
LITERAL = re.compile(r"(?:(\d+)'([bdh]))?([0-9a-f_]+)")
RADIXES = {"b": 2, "d": 10, "h": 16}
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")
ASSIGNS = "="
SEPARATORS = (ASSIGNS, ",", ";", "?", ":")
CHOICE = ' integer mutant = $c("atoi(getenv(\\"DROPIN_MUTANT\\"))");'


@dataclass(frozen=True)
class Mutant:
    source: "Source"
    start: int
    end: int
    replacement: str
    # Nothing can be chosen at run time in a parameter's value. Nor in a reset's edge: dropin must see
    # that signal as the one that the block tests, to hold the reset from time 0.
    needs_own_build: bool

    def place(self) -> str:
        return f"{self.source.path.name}:{self.source.text.count(chr(10), 0, self.start) + 1}"

    def name(self) -> str:
        """The change within its line, which outlives edits to other lines."""
        text = self.source.text
        before = text[text.rfind("\n", 0, self.start) + 1 : self.start]
        after = text[self.end : text.find("\n", self.end)].split("//")[0]
        change = f"<<{text[self.start : self.end]} => {self.replacement}>>"
        return " ".join(f"{self.source.path.name}: {before}{change}{after}".split())


class Source:
    """One file as tokens, in which `<=` as an assignment has become `=`."""

    def __init__(self, path: Path) -> None:
        self.path, self.text = path, path.read_text()
        self.matches = [match for match in TOKEN.finditer(self.text) if match[1]]
        self.words: list[str] = [match[1] for match in self.matches]
        self.partner: dict[int, int] = {}
        opened: list[int] = []
        assigned = False
        for at, word in enumerate(self.words):
            if word in OPENERS:
                opened.append(at)
            elif word in CLOSERS:
                self.partner[at] = opened.pop()
                self.partner[self.partner[at]] = at
            elif word in ("=", "<=") and not opened and not assigned:
                self.words[at], assigned = ASSIGNS, True
            elif word == ";":
                assigned = False
        self.body = self.words.index(";") + 1
        self.parameters = dict(self.declared_parameters())

    def reach(self, at: int, step: int, stops: tuple[str, ...]) -> int:
        """The last token, going this way from `at`, before a stop or the enclosing bracket."""
        inward, outward = (OPENERS, CLOSERS) if step > 0 else (CLOSERS, OPENERS)
        while self.words[at + step] not in stops + outward:
            at = self.partner[at + step] if self.words[at + step] in inward else at + step
        return at

    def declared_parameters(self) -> Iterator[tuple[str, bool]]:
        """Each name, and whether it is one bit wide."""
        for at, word in enumerate(self.words):
            if word in ("parameter", "localparam"):
                one_bit = self.words[at + 1 : at + 5] == ["[", "0", ":", "0"]
                for name in range(at, self.reach(at, 1, (";", "parameter"))):
                    if self.words[name + 1] == ASSIGNS:
                        yield self.words[name], one_bit

    def is_called_by_parameter(self, function: str) -> bool:
        return re.search(rf"localparam[^;]*\b{function}\(", self.text) is not None

    def end_of_structure(self, at: int) -> int | None:
        """If a width, a loop, an output or the like starts here, its last token."""
        word, following = self.words[at], self.words[at + 1]
        if word == "[" and self.reach(at, 1, (":", "+:", "-:")) + 1 < self.partner[at]:
            return self.partner[at]
        if word == "{" and self.words[(count := self.reach(at, 1, ("{", ","))) + 1] == "{":
            return count if count > at else None
        if word in ("#", "for") or (following == "(" and re.search("_(o|no|io)$", word)):
            return self.partner[at + 1]
        if word == "if" and self.words[self.partner[at + 1] + 1 :][:2] == ["begin", ":"]:
            return self.partner[at + 1]
        if word == "function" and self.is_called_by_parameter(self.words[self.words.index("(", at) - 1]):
            return self.words.index("endfunction", at)
        # Such a parameter is mutated wherever it is used.
        if word == "localparam" and not {"?", "&&", "||"} & set(self.words[at : self.words.index(";", at)]):
            return self.words.index(";", at)
        return None

    def neighbours(self, at: int) -> list[str]:
        word = self.words[at]
        if word in self.parameters and self.words[at + 1] not in ("[", ASSIGNS):
            return [f"!{word}"] if self.parameters[word] else [f"{word} + 1'b1", f"{word} - 1'b1"]
        literal = LITERAL.fullmatch(word)
        if not literal or not word[0].isdigit():
            return []
        width, base, digits = literal.groups()
        value = int(digits, RADIXES[base or "d"])
        if not width:
            return [str(other) for other in (value + 1, value - 1) if other >= 0]
        others = sorted({(value + step) % 2 ** int(width) for step in (1, -1)})
        return [f"{width}'{base}{other:{base.replace('h', 'x')}}" for other in others]

    def lone_condition(self, first: int, last: int) -> Iterator[tuple[int, int, str]]:
        if self.reach(first - 1, 1, ("&&", "||", "?")) >= last:
            yield first, last, "1'b1"

    def changes(self, at: int) -> Iterator[tuple[int, int, str]]:
        """What this token gives: the first and last token to replace, and by what."""
        word = self.words[at]
        if word in ("&&", "||"):
            stops, neutral = SEPARATORS + (word, "||"), "1'b1" if word == "&&" else "1'b0"
            yield self.reach(at, -1, stops), at - 1, neutral
            yield at + 1, self.reach(at, 1, stops), neutral
        elif word == "if":
            yield from self.lone_condition(at + 2, self.partner[at + 1] - 1)
        elif word == "?":
            yield from self.lone_condition(self.reach(at, -1, SEPARATORS), at - 1)
        elif word in ("posedge", "negedge"):
            yield at + 1, at + 1, f"!{self.words[at + 1]}"
        for neighbour in self.neighbours(at):
            yield at, at, neighbour

    def mutants(self) -> list[Mutant]:
        found: list[Mutant] = []
        at, in_parameter = self.body, False
        while self.words[at] != "endmodule":
            end = self.end_of_structure(at)
            if end is None:
                in_parameter = self.words[at] == "localparam" or (in_parameter and self.words[at] != ";")
                alone = in_parameter or self.words[at - 1] == "or"
                found += [
                    Mutant(self, self.matches[first].start(), self.matches[last].end(), text, alone)
                    for first, last, text in self.changes(at)
                ]
            at = (end or at) + 1
        return list(dict.fromkeys(found))

    def with_one(self, mutant: Mutant) -> str:
        if mutant.source is not self:
            return self.text
        return f"{self.text[: mutant.start]}({mutant.replacement}){self.text[mutant.end :]}"

    def with_all(self, mutants: list[Mutant]) -> str:
        """Holds every mutant, of which the environment picks one by its number."""
        # Where insertions meet, brackets close first, and the wider expression opens first.
        insertions = [(self.matches[self.body - 1].end(), 0, CHOICE)]
        for number, mutant in enumerate(mutants, 1):
            if mutant.source is self and not mutant.needs_own_build:
                insertions.append((mutant.start, -mutant.end, f"(mutant == {number} ? {mutant.replacement} : "))
                insertions.append((mutant.end, -len(self.text), ")"))
        text = self.text
        for place, _, inserted in sorted(insertions, reverse=True):
            text = text[:place] + inserted + text[place:]
        return text


def distinct_names(mutants: list[Mutant]) -> dict[Mutant, str]:
    """Numbers the later ones of a file's like lines, so that a reason never covers two mutants."""
    seen: Counter[str] = Counter()
    names = {}
    for mutant in mutants:
        name = mutant.name()
        seen[name] += 1
        names[mutant] = name if seen[name] == 1 else f"{name} ({seen[name]})"
    return names


def sample(names: dict[Mutant, str], count: int, seed: int) -> list[Mutant]:
    """Chosen by name, so that an edit to the RTL leaves the rest of a sample as it was."""
    ranked = sorted(names, key=lambda mutant: hashlib.sha256(f"{seed} {names[mutant]}".encode()).digest())
    chosen = set(ranked[:count])
    return [mutant for mutant in names if mutant in chosen]


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes the files with their mutants, and lists those.")
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--only", type=int, metavar="NUMBER", help="write this mutant alone, and list nothing")
    parser.add_argument("folder", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    sources = [Source(path) for path in arguments.files]
    names = distinct_names([mutant for source in sources for mutant in source.mutants()])
    mutants = sample(names, arguments.count, arguments.seed)
    arguments.folder.mkdir(exist_ok=True)
    for source in sources:
        text = source.with_one(mutants[arguments.only - 1]) if arguments.only else source.with_all(mutants)
        (arguments.folder / source.path.name).write_text(text)
    for mutant in [] if arguments.only else mutants:
        print("own" if mutant.needs_own_build else "shared", mutant.place(), names[mutant], sep="\t")


if __name__ == "__main__":
    main()
