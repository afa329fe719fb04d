"""A model equation (IEC 60060-2, A.3) as a list of steps, with its exact sensitivities (A.9)."""

import math
import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Operation(NamedTuple):
    """A function of x, or of x and y. Its derivatives are given x, y and the result z."""

    ufunc: str
    """NumPy's name for it."""
    apply: Callable[..., float]
    by_x: Callable[[float, float, float], float]
    by_y: Callable[[float, float, float], float] | None = None


OPERATORS = {
    "+": Operation("add", operator.add, lambda x, y, z: 1, lambda x, y, z: 1),
    "-": Operation("subtract", operator.sub, lambda x, y, z: 1, lambda x, y, z: -1),
    "*": Operation("multiply", operator.mul, lambda x, y, z: y, lambda x, y, z: x),
    "/": Operation("divide", operator.truediv, lambda x, y, z: 1 / y, lambda x, y, z: -z / y),
    # math.pow works in floats, so a huge power overflows at once.
    "^": Operation(
        "power", math.pow, lambda x, y, z: y * math.pow(x, y - 1), lambda x, y, z: z * math.log(x)
    ),
}
NEGATION = Operation("negative", operator.neg, lambda x, y, z: -1)
FUNCTIONS = {
    "sqrt": Operation("sqrt", math.sqrt, lambda x, y, z: 0.5 / z),
    "abs": Operation("absolute", abs, lambda x, y, z: x / z),
    "exp": Operation("exp", math.exp, lambda x, y, z: z),
    "ln": Operation("log", math.log, lambda x, y, z: 1 / x),
    "log": Operation("log", math.log, lambda x, y, z: 1 / x),
    "log10": Operation("log10", math.log10, lambda x, y, z: 1 / (x * math.log(10))),
    "sin": Operation("sin", math.sin, lambda x, y, z: math.cos(x)),
    "cos": Operation("cos", math.cos, lambda x, y, z: -math.sin(x)),
    "tan": Operation("tan", math.tan, lambda x, y, z: 1 + z * z),
    "asin": Operation("arcsin", math.asin, lambda x, y, z: 1 / math.sqrt(1 - x * x)),
    "acos": Operation("arccos", math.acos, lambda x, y, z: -1 / math.sqrt(1 - x * x)),
    "atan": Operation("arctan", math.atan, lambda x, y, z: 1 / (1 + x * x)),
}

Step = tuple[Operation, int, int]
"""An operation and the slots of x and y. A function of x alone has that slot twice."""


class Equation(NamedTuple):
    """Slots hold the inputs, then the constants, then the result of each step."""

    names: tuple[str, ...]
    constants: tuple[float, ...]
    steps: tuple[Step, ...]
    result: int
    intermediates: tuple[tuple[str, int], ...] = ()
    """The name and the slot of each intermediate equation."""

    def up_to(self, slot: int) -> "Equation":
        """The part of the equation that gives the value in `slot`."""
        count = max(slot + 1 - len(self.names) - len(self.constants), 0)
        return Equation(self.names, self.constants, self.steps[:count], slot)

    def evaluate(self, values: Sequence[float]) -> tuple[float, list[float]]:
        """The value, and its derivative by each input: NaN where there is none."""
        slots = [*values, *self.constants]
        try:
            for operation, x, y in self.steps:
                apply = operation.apply
                slots.append(apply(slots[x], slots[y]) if operation.by_y else apply(slots[x]))
        except ZeroDivisionError:
            raise ValueError("the model divides by zero at these values") from None
        except OverflowError:
            raise ValueError("the model overflows at these values") from None
        except ValueError:
            raise ValueError(
                f"the model's {operation.ufunc} is undefined at these values"
            ) from None
        if not all(map(math.isfinite, slots)):
            raise ValueError("the model overflows at these values")

        # The chain rule, from the result back to the inputs.
        derivatives = [0.0] * len(slots)
        derivatives[self.result] = 1.0
        slot = len(slots)
        for (_, _, by_x, by_y), x, y in reversed(self.steps):
            slot -= 1
            outer, at_x, at_y, at_z = derivatives[slot], slots[x], slots[y], slots[slot]
            try:
                derivatives[x] += outer * by_x(at_x, at_y, at_z)
            except (ArithmeticError, ValueError):
                derivatives[x] = math.nan
            if by_y:
                try:
                    derivatives[y] += outer * by_y(at_x, at_y, at_z)
                except (ArithmeticError, ValueError):
                    derivatives[y] = math.nan
        return slots[self.result], derivatives[: len(values)]


def weighted_sum(names: Sequence[str], weights: Sequence[float]) -> Equation:
    """The model of a budget that states its sensitivities in place of an equation."""
    count = len(names)
    steps = [(OPERATORS["*"], slot, count + slot) for slot in range(count)]
    total = 2 * count
    for term in range(1, count):
        steps.append((OPERATORS["+"], total, 2 * count + term))
        total = 2 * count + len(steps) - 1
    return Equation(tuple(names), tuple(weights), tuple(steps), total)
