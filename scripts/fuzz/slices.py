"""Random programs, whose backward slices must compute the same value.

They have jumps of all kinds, switches, calls with pointers, recursion, and
statements that take several lines or share one.  The text of the slice is
compiled as it is printed, with the globals in front and a main behind.
"""

import random
import re

from .. import toolchain

LOCALS = ("a", "b", "c", "d")
GLOBALS = "unsigned g, h, cells[4];\n"
MAIN = """\
int printf (const char *, ...);
int main (void) {
  for (unsigned i = 0; i < 12; i++) {
    g = i * 5, h = 3, cells[0] = cells[1] = cells[2] = cells[3] = i;
    printf ("%u\\n", entry (i, i * i % 7, 2));
  }
}
"""
ENDINGS = ("\n", "\n", "\r\n", "\r")


class Writer:
    def __init__(self, seed: int) -> None:
        self.choices = random.Random(seed)
        self.callees: list[str] = []
        self.labels = 0
        self.name = ""

    def variable(self) -> str:
        pick = self.choices.choice
        return pick((*LOCALS, *LOCALS, "x", "y", pick("gh"),
                     f"cells[{pick(('1', '2', 'a & 3'))}]",
                     "*p" if self.name != "entry" else "b"))

    def value(self, depth: int = 1) -> str:
        pick = self.choices.choice
        if not depth or self.choices.random() < 0.4:
            return pick((self.variable(), self.variable(), pick("137")))
        space = pick((" ", " ", " ", "\n    ", " /* a\n b; */ "))
        return (f"({self.value(depth - 1)}{space}{pick('+-*^')}"
                f" {self.value(depth - 1)})")

    def test(self) -> str:
        test = f"{self.value()} % {self.choices.choice('235')} == 1"
        if self.choices.random() < 0.2:
            return f"{test} {self.choices.choice(('&&', '||'))} {self.test()}"
        return test

    def call(self) -> str:
        pick = self.choices.choice
        recurs = self.name != "entry" and self.choices.random() < 0.3
        if not recurs and not self.callees:
            return f"{self.variable()} += {self.value()};"
        text = (f"{self.name if recurs else pick(self.callees)}"
                f" ({self.value()}, {self.value()},"
                f" {'fuel - 1' if recurs else '1'}, &{pick('cdg')});")
        text = pick(("", "a = ", "b = ")) + text
        return f"if (fuel)\n{text}" if recurs else text

    def jump(self, jumps: tuple[str, ...]) -> str:
        return f"if ({self.test()})\n{self.choices.choice(jumps)};"

    def loop(self, depth: int, jumps: tuple[str, ...]) -> str:
        counter = f"i{depth}"
        body = self.block(depth - 1, (*jumps, "break", "continue"))
        return self.choices.choice((
            f"for ({counter} = 0; {counter} < 3; {counter}++)\n{body}",
            f"{{\n{counter} = 0;\nwhile ({counter}++ < x % 4)\n{body}\n}}",
            f"{{\n{counter} = 0;\ndo\n{body}\nwhile (++{counter} < 2);\n}}"))

    def switch(self, depth: int, jumps: tuple[str, ...]) -> str:
        arms = "".join(
            f"{label}:\n{self.statement(depth - 1, (*jumps, 'break'))}\n"
            + "break;\n" * (self.choices.random() < 0.7)
            for label in self.choices.sample(
                ("case 0", "case 1", "case 2", "default"), 3))
        return f"switch ({self.value()} % 4)\n{{\n{arms}}}"

    def statement(self, depth: int, jumps: tuple[str, ...]) -> str:
        pick = self.choices.choice
        chance = self.choices.random() * (1 if depth else 0.65)
        if chance < 0.45:
            return (f"{self.variable()} {pick(('=', '=', '+='))} "
                    f"{self.value()};")
        if chance < 0.55:
            return self.call()
        if chance < 0.65:
            return self.jump(jumps)
        if chance < 0.8:
            arms = [self.block(depth - 1, jumps) for _ in range(pick((1, 2)))]
            return f"if ({self.test()})\n" + "\nelse\n".join(arms)
        if chance < 0.9:
            return self.loop(depth, jumps)
        if chance < 0.95:
            return self.switch(depth, jumps)
        self.labels += 1
        label = f"skip{self.labels}"
        inner = self.block(depth - 1, (*jumps, f"goto {label}") * 2)
        return f"{{\n{inner}\n{label}:\n{self.statement(0, jumps)}\n}}"

    def block(self, depth: int, jumps: tuple[str, ...]) -> str:
        pick = self.choices.choice
        parts = [self.statement(depth, jumps) for _ in range(pick((1, 2, 3)))]
        if self.choices.random() < 0.1:
            parts.append(f"{pick(jumps)};")
        if len(parts) == 1 and not parts[0].startswith(("if", "for")):
            return parts[0]
        separator = pick(("\n", "\n", "\n", " "))
        return f"{{\n{separator.join(parts)}\n}}"

    def function(self, name: str) -> str:
        self.name = name
        is_entry = name == "entry"
        jumps = ("goto done",) if is_entry else ("goto done", "return a + y")
        body = "\n".join(self.statement(2, jumps)
                         for _ in range(6 if is_entry else 3))
        self.callees.append(name)
        return (f"unsigned\n{name} (unsigned x, unsigned y, unsigned fuel"
                f"{'' if is_entry else ', unsigned *p'})\n{{\n"
                "unsigned a = x, b = 2;\nunsigned c = y;\nunsigned d = 5;\n"
                f"unsigned i1, i2;\n{body}\ndone:\n"
                f"return {self.variable()};\n}}\n")


def check_seed(seed: int) -> tuple[list[str], str]:
    """A word for each line, by whether the slice has it; and any fault."""
    writer = Writer(seed)
    text = GLOBALS + "".join(map(writer.function, ("f", "k", "entry")))
    count = text.count("\n")
    with toolchain.scratch_directory() as directory:
        (directory / "random.c").write_bytes(
            (text + MAIN).replace("\n", writer.choices.choice(ENDINGS))
            .encode())
        sliced = toolchain.run(
            [toolchain.GCC, "-w", "random.c", "-o", "plain",
             *toolchain.plugin_flags(f"slice=random.c:{count - 1}",
                                     "passes=none")], directory)
        if sliced.status != 0:
            return [], f"seed {seed}: the compiler {sliced.describe()}"
        # The caller of all is the harness, which stays as it is.
        lines = [line for number, line in re.findall(
            r"^random\.c:(\d+): (.*)$", sliced.errors, re.MULTILINE)
            if int(number) <= count]
        (directory / "slice.c").write_text(
            GLOBALS + "\n".join(lines) + "\n" + MAIN)
        built = toolchain.run([toolchain.GCC, "-w", "slice.c", "-o", "slice"],
                              directory)
        if built.status != 0:
            return [], f"seed {seed}: the slice is not valid: {built.errors}"
        if (toolchain.run(["./slice"], directory, 10)
                != toolchain.must_run(["./plain"], directory)):
            return [], f"seed {seed}: the slice computes another value"
    return (["lines kept"] * len(lines)
            + ["lines left out"] * (count - len(lines))), ""
