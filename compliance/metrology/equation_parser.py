"""Reads a model equation. It knows only numbers, inputs and the listed operations."""

import math
import re
from functools import lru_cache

from compliance.metrology.equation import FUNCTIONS, NEGATION, OPERATORS, Equation, Operation, Step

LONGEST = 5_000
DEEPEST = 50

NAME = re.compile(r"[^\W\d²³][^\W²³]*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\S")
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "²": "^2", "³": "^3"})
_CONSTANTS = {"pi": math.pi, "π": math.pi}
_END = ""
_DEFINITION = re.compile(rf"(?<!\w)({NAME.pattern})\s*=")


class UnknownNameError(ValueError):
    def __init__(self, name: str) -> None:
        super().__init__(f"'{name}' is not one of the inputs")
        self.name = name


class _Parser:
    """Recursive descent. Each method returns the slot that holds its part's value."""

    def __init__(self, tokens: list[str], names: tuple[str, ...]) -> None:
        self.slots = {name: slot for slot, name in enumerate(names)}
        self.constants: list[float] = []
        for token in tokens:
            if token not in self.slots and (token in _CONSTANTS or _NUMBER.fullmatch(token)):
                self.slots[token] = len(self.slots)
                self.constants.append(_CONSTANTS.get(token) or float(token))
        self.leaves = len(self.slots)
        self.ahead: list[str] = []
        self.steps: list[Step] = []

    def expression(self, tokens: list[str]) -> int:
        self.ahead = [_END, *reversed(tokens)]
        slot = self.sum(0)
        self.expect(_END)
        return slot

    def step(self, operation: Operation, x: int, y: int | None = None) -> int:
        self.steps.append((operation, x, x if y is None else y))
        return self.leaves + len(self.steps) - 1

    def expect(self, wanted: str) -> None:
        if (token := self.ahead.pop()) == wanted:
            return
        if token in (_END, ")"):
            raise ValueError("the brackets do not match")
        if token == ",":
            raise ValueError("a comma has no meaning here: write numbers with a decimal point")
        raise ValueError(f"expected one of + - * / ^ before '{token}'")

    def sum(self, depth: int) -> int:
        slot = self.product(depth)
        while self.ahead[-1] in ("+", "-"):
            slot = self.step(OPERATORS[self.ahead.pop()], slot, self.product(depth))
        return slot

    def product(self, depth: int) -> int:
        slot = self.factor(depth)
        while self.ahead[-1] in ("*", "/"):
            slot = self.step(OPERATORS[self.ahead.pop()], slot, self.factor(depth))
        return slot

    def factor(self, depth: int) -> int:
        if depth > DEEPEST:
            raise ValueError(f"the model is nested more than {DEEPEST} deep")
        token = self.ahead.pop()
        if token in ("+", "-"):
            slot = self.factor(depth + 1)
            return slot if token == "+" else self.step(NEGATION, slot)
        slot = self.operand(token, depth)
        if self.ahead[-1] == "^":
            return self.step(OPERATORS[self.ahead.pop()], slot, self.factor(depth + 1))
        return slot

    def operand(self, token: str, depth: int) -> int:
        if token == _END:
            raise ValueError("the model ends too early")
        if token == "(":
            slot = self.sum(depth + 1)
            self.expect(")")
            return slot
        if self.ahead[-1] == "(" and token.lower() in FUNCTIONS:
            if token == "LOG":
                raise ValueError("LOG has base 10 in a spreadsheet only: write log10 or ln")
            return self.step(FUNCTIONS[token.lower()], self.operand(self.ahead.pop(), depth))
        if token in self.slots:
            return self.slots[token]
        if not NAME.fullmatch(token):
            raise ValueError(f"expected a number, an input or a bracket in place of '{token}'")
        if self.ahead[-1] == "(":
            raise ValueError(f"'{token}' is not one of the functions {', '.join(FUNCTIONS)}")
        raise UnknownNameError(token)


def _equations(text: str) -> list[tuple[str, str]]:
    """Each name that `text` defines, with its expression. A lone expression has no name."""
    before, *parts = _DEFINITION.split(text) if "=" in text else [text]
    if not parts or before.strip():
        return [("", text)]
    sides = zip(parts[::2], parts[1::2], strict=True)
    return [(name, right.strip().removesuffix(";")) for name, right in sides]


def measurand_of(text: str) -> str:
    """The name that the last equation of `text` defines, or nothing."""
    return _equations(text)[-1][0]


def _tokens(text: str) -> list[str]:
    return _TOKEN.findall(text.translate(_SPELLINGS).replace("**", "^"))


@lru_cache(maxsize=256)
def parse_equation(text: str, names: tuple[str, ...]) -> Equation:
    """The equation `text` over the distinct inputs `names`, each of which it must use.

    Intermediate equations may come first, as in `Z = V / I; R = Z * cos(phi)`.
    """
    if len(text) > LONGEST:
        raise ValueError(f"the model is longer than {LONGEST} characters")
    equations = [(name, _tokens(right)) for name, right in _equations(text)]
    parser = _Parser([token for _, tokens in equations for token in tokens], names)
    for at, (name, tokens) in enumerate(equations[:-1]):
        if name in parser.slots:
            raise ValueError(f"'{name}' has a meaning already: give its equation another name")
        if not any(name in later for _, later in equations[at + 1 :]):
            raise ValueError(f"no later equation uses {name}. The last one gives the result")
        parser.slots[name] = parser.expression(tokens)
    result = parser.expression(equations[-1][1])
    used = {result, *(slot for _, x, y in parser.steps for slot in (x, y))}
    if unused := [name for slot, name in enumerate(names) if slot not in used]:
        raise ValueError(f"the model leaves out {', '.join(unused)}, which would not be counted")
    named = tuple((name, parser.slots[name]) for name, _ in equations[:-1])
    return Equation(names, tuple(parser.constants), tuple(parser.steps), result, named)
