"""What the priced strategy saves, how fast the simulator is, and what its quick selection loses."""

import statistics
import sys
import time
from typing import get_args

from app.core.processes import without_stdout
from benchmarks.units import published_unit, random_unit
from solvers.opportunity import Strategy, compare_strategies, price_stops

STOPS_A_SECOND = 200_000
RANDOM_UNITS = 50


def main() -> int:
    return 0 if all([speed(), on_the_published_unit(), on_random_units(), quick_selection()]) else 1


def speed() -> bool:
    """Each run prices the unit and fills its tables. Its warm-up is timed, and not counted."""
    print("Simulated stops a second, on the published unit at 3 h a stop")
    rates = {}
    for strategy in get_args(Strategy):
        began = time.perf_counter()
        [found] = compare_strategies(published_unit(3), [strategy], futures=1000, stops=1000).values()
        rates[strategy] = found.stops / (time.perf_counter() - began)
        print(f"  {strategy:24} {rates[strategy]:9,.0f}")
    return verdict(f"{STOPS_A_SECOND:,} for each", min(rates.values()) >= STOPS_A_SECOND)


def on_the_published_unit() -> bool:
    names: list[Strategy] = ["random", "corf", "published", "priced"]
    print(f"\nThe published unit, 500,000 stops each\n  hours {''.join(f'{name:>10}' for name in names)}     bound")
    met = True
    for hours in (1, 2, 3, 4, 6, 9, 24):
        found = compare_strategies(published_unit(hours), names, futures=1000, stops=500)
        costs, bound = [one.cost_rate.mean for one in found.values()], price_stops(published_unit(hours)).lower_bound
        saving, gap = 1 - costs[-1] / costs[-2], costs[-1] / bound - 1
        figures = "".join(f"{cost:10.2f}" for cost in (*costs, bound))
        print(f"  {hours:5} {figures}   saves {saving:.1%}, {gap:.1%} above the bound")
        met &= gap < 0.065 and (saving >= 0.08 or hours > 3)
    return verdict("8% up to 3 h, and within 6.5% of the bound", met)


def on_random_units() -> bool:
    savings = []
    for seed in range(RANDOM_UNITS):
        published, priced = compare_strategies(random_unit(seed), ["published", "priced"]).values()
        saving, cost = priced.saving_over(published), published.cost_rate.mean
        savings.append((saving.mean / cost, saving.margin / cost))
    mean, (worst, margin), (best, _) = statistics.fmean(share for share, _ in savings), min(savings), max(savings)
    print(f"\nOn {RANDOM_UNITS} random units priced saves {mean:.1%}: from {worst:.1%} ± {margin:.1%} to {best:.1%}")
    return verdict("never worse beyond the noise", all(share > -margin for share, margin in savings))


def quick_selection() -> bool:
    losses = []
    for seed in range(8):
        [quick] = compare_strategies(random_unit(seed), ["priced"], futures=40).values()
        with without_stdout():
            [exact] = compare_strategies(random_unit(seed), ["priced"], futures=40, exact=True).values()
        loss, cost = exact.saving_over(quick), exact.cost_rate.mean
        losses.append((loss.mean / cost, loss.margin / cost))
    mean, (worst, margin) = statistics.fmean(share for share, _ in losses), max(losses)
    noise = sum(margin**2 for _, margin in losses) ** 0.5 / len(losses)
    print(
        f"\nOn 8, quick selection costs {mean:.2%} ± {noise:.2%} more than exact: at worst {worst:.2%} ± {margin:.2%}"
    )
    return verdict("under 1% on average", mean < 0.01)


def verdict(goal: str, is_met: bool) -> bool:
    print(f"  goal: {goal}; {'met' if is_met else 'MISSED'}")
    return is_met


if __name__ == "__main__":
    sys.exit(main())
