"""Phrases that the models' answers share."""

from app.core import wording


def days(value: float | None) -> str:
    """In days however many, since inputs are."""
    figure = wording.figure(round(value)) if value and 30 <= value < 10_000 else wording.rounded(value)
    return "1 day" if figure == "1" else f"{figure} days"


def percent(value: float) -> str:
    """With three figures, or as many as it takes to tell it from 100."""
    if value > 100:
        return f"{wording.rounded(value)}%"
    if value < 1:
        return f"{wording.rounded(round(value, 3))}%"
    places = next((places for places in range(1, 5) if round(value, places) < 100), 1)
    return f"{wording.rounded(value) if value < 99 else wording.in_locale(f'{round(value, places):g}')}%"


def stretch(low: float, high: float | None) -> str:
    """Of days. None stands for no end."""
    if high is None or days(low) == days(high):
        return f"{days(low)}{' or more' * (high is None)}"
    return f"{days(low).split()[0]} to {days(high)}"


def long_period(period: float | None, mean_life: float) -> list[str]:
    """A warning, if the period is."""
    if not period or period <= 0.15 * mean_life:
        return []
    share = f"The period is {percent(100 * period / mean_life)} of the mean life"
    return [f"{share}, and a failure is taken to wait for its end at no cost. That makes failures look too cheap."]


def between(values: list[int], noun: str) -> str:
    """Such as "grade 2", or "any grade from 2 to 4"."""
    if len(values) == 1:
        return f"{noun} {values[0]}"
    if max(values) - min(values) == len(values) - 1 > 1:
        return f"any {noun} from {min(values)} to {max(values)}"
    return f"{noun} {' or '.join(map(str, sorted(values)))}"
