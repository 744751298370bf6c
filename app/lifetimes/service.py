"""Which lifetime a plan uses for each component."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from sqlalchemy.orm import Session

from app.core import derived, wording
from app.history.timeline import Timeline
from app.lifetimes.lives import pooled_lives
from app.lifetimes.schemas import Life
from app.plant.models import Component
from app.plant.schemas import GREATEST_SHAPE, LEAST_SHAPE
from solvers import SolverError
from solvers.lifetimes import Confidence, Lives, Weibull, blend_estimate, fit_weibull, weibull_shape_limits

FAILURES_FOR_A_FIT = 3


@dataclass(frozen=True)
class NoLife:
    """Why a component has no lifetime."""

    reason: str


def lifetimes_of(
    session: Session,
    components: Sequence[Component],
    *,
    peers: Sequence[Component],
    timelines: Mapping[int, Timeline],
    at: datetime,
    latest_event: datetime | None,
) -> dict[int, Life | NoLife]:
    """Each component's lifetime, by its id. `peers` has all components of their types, themselves included."""
    members = defaultdict(list)
    for peer in peers:
        members[_pool(peer)].append(peer)
    pools: dict[tuple[str, int], tuple[Lives, str]] = {}

    answers: dict[int, Life | NoLife] = {}
    keys: dict[int, str] = {}
    work: dict[str, Callable[[], derived.Result]] = {}
    for component in components:
        estimate = _estimate(component)
        if estimate and (component.confidence is None or component.on_failure == "hidden"):
            answers[component.id] = _life("estimate", estimate)
            continue
        if component.on_failure == "hidden":
            answers[component.id] = NoLife("Its failures are hidden, so the records cannot tell how long it lasts.")
            continue
        if (pool := _pool(component)) not in pools:
            lives = pooled_lives(members[pool], timelines, at, latest_event)
            columns = (lives.entry_ages, lives.ages, lives.failed)
            pools[pool] = lives, derived.fingerprint("fit", *(column.tobytes() for column in columns))
        lives, key = pools[pool]
        if estimate and component.confidence:
            keys[component.id] = key = derived.fingerprint("blend", key, repr(estimate), component.confidence)
            work[key] = partial(_blend, estimate, lives, component.confidence)
        elif lives.failures >= FAILURES_FOR_A_FIT:
            keys[component.id] = key
            work[key] = partial(_fit, lives)
        else:
            answers[component.id] = _too_few(component, int(lives.failures))

    results = {
        key: NoLife(result["error"]) if "error" in result else Life.model_validate(result)
        for key, result in derived.results(session, work, stage="Learning lifetimes").items()
    }
    return answers | {component_id: results[key] for component_id, key in keys.items()}


def _pool(component: Component) -> tuple[str, int]:
    return ("own", component.id) if component.type_id is None else ("type", component.type_id)


def _estimate(component: Component) -> Weibull | None:
    if component.mean_life_days is None or component.shape is None:
        return None
    return Weibull.from_mean(shape=component.shape, mean=component.mean_life_days)


def _too_few(component: Component, failures: int) -> NoLife:
    owner = f"Its type, {component.type.code}, has" if component.type else "It has"
    found = wording.count(failures, "failure") if failures else "no failure"
    return NoLife(f"{owner} {found} at a known age, and learning a lifetime takes {FAILURES_FOR_A_FIT}.")


def _life(source: str, lifetime: Weibull, lives: Lives | None = None, **limits: float) -> Life:
    return Life.model_validate(
        {
            "source": source,
            "shape": lifetime.shape,
            "scale": lifetime.scale,
            "mean_life_days": lifetime.mean,
            "failures": lives.failures if lives else 0,
            "lives": lives.ages.size if lives else 0,
            **limits,
        }
    )


def _fit(lives: Lives) -> derived.Result:
    lifetime = fit_weibull(lives).lifetime
    if not LEAST_SHAPE <= lifetime.shape <= GREATEST_SHAPE:
        raise SolverError(f"The failures give a shape of {lifetime.shape:.3g}, which is too extreme to plan on.")
    low, high = weibull_shape_limits(lives)
    return _life("fit", lifetime, lives, shape_low=low, shape_high=high).model_dump()


def _blend(estimate: Weibull, lives: Lives, confidence: Confidence) -> derived.Result:
    return _life("blend", blend_estimate(estimate, lives, confidence=confidence), lives).model_dump()
