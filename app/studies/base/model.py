"""A model: one question, with all that its form, API, manual and studies need."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from app.core import clock
from app.core.errors import ConflictError, InvalidInputError
from app.studies.base.answers import Advice, Answer, Curve, Output, PolicyMap
from app.studies.base.inputs import Inputs
from app.studies.base.scope import Scope, Values
from solvers import SolverError

YEAR = clock.DAYS_PER_YEAR
NEAR = 1.02

Given = TypeVar("Given", bound=Inputs)


@dataclass(frozen=True)
class Choice:
    """The best rule in a few words, and its cost a year."""

    rule: str
    yearly_cost: float


@dataclass(frozen=True)
class Finding:
    """`action` is a sentence that says what to do. The costs are for a year, and `others` has them by policy."""

    action: str
    figures: Output
    _: KW_ONLY
    is_never: bool
    today: float | None
    run_to_failure: float | None
    near_best: str = ""
    interval_days: float | None = None
    others: Mapping[str, float] = field(default_factory=dict)
    curve: Curve | None = None
    maps: list[PolicyMap] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class MisfitError(ConflictError):
    """A rule was made for other parts than those that it is asked about."""


class Model(ABC, Generic[Given]):
    """An instance works out one set of inputs."""

    name: ClassVar[str]  # it is stored and in addresses, and so must not change
    question: ClassVar[str]
    title: ClassVar[str]
    about: ClassVar[str]
    inputs: ClassVar[type[Inputs]]
    figures: ClassVar[type[Output]]
    story: ClassVar[str]  # of the example
    example: ClassVar[Values]
    method: ClassVar[tuple[str, ...]]
    assumptions: ClassVar[tuple[str, ...]]
    source: ClassVar[str]
    departures: ClassVar[tuple[str, ...]]  # from the source
    sets_interval: ClassVar[bool] = False  # whether adopting it sets or clears a package's fixed interval
    on_adopting: ClassVar[str] = ""  # what of its answer a fixed interval cannot hold

    def __init__(self, given: Given) -> None:
        self.given = given

    @property
    @abstractmethod
    def choice(self) -> Choice: ...

    @abstractmethod
    def finding(self) -> Finding: ...

    def varied(self, given: Given) -> Choice:
        """For the sensitivity. A model whose search is slow prices the rule that it has found, and names none."""
        return type(self)(given).choice

    def is_long(self) -> bool:
        """Whether it takes over about a second. It raises at once if the problem is too large."""
        return False

    def is_quick_to_choose(self) -> bool:
        """Whether its choice alone is quick, without the rest of its answer."""
        return self.sets_interval or not self.is_long()

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        """The inputs that the plant knows, or None if the model does not apply."""
        return None

    def advise(self, answer: Answer[Any], scope: Scope) -> Advice | None:
        """Whether to act now, under an adopted answer. None if its rule is only an interval."""
        return None


@contextmanager
def refusing() -> Iterator[None]:
    """A solver's refusal is a fault of the inputs as a whole."""
    try:
        with np.errstate(invalid="raise", over="ignore", divide="ignore"):
            yield
    except SolverError as error:
        raise InvalidInputError({"inputs": str(error)}) from None
    except ArithmeticError:
        raise InvalidInputError({"inputs": "These figures are too extreme to compute with."}) from None
