"""What standstill costs, and what a remedy for it is worth (Vanneste 1992, ch. 6). Nothing is discounted."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers._checks import SolverError, require_non_negative, require_positive


@dataclass(frozen=True)
class DowntimeSaving:
    annual_loss: float
    annual_saving_low: float
    annual_saving_high: float


@dataclass(frozen=True, kw_only=True)
class Remedy:
    """The investment is written off in equal parts. The net gain of a year is its saving less its cost."""

    annual_saving_low: float
    annual_saving_high: float
    investment: float = 0.0
    depreciation_years: float = 1.0
    extra_annual_cost: float = 0.0

    def __post_init__(self) -> None:
        require_non_negative(**vars(self))
        require_positive(depreciation_years=self.depreciation_years)
        require_non_negative(annual_cost=self.annual_cost)
        if self.annual_saving_low > self.annual_saving_high:
            raise SolverError("annual_saving_low must not be above annual_saving_high.")

    @property
    def annual_cost(self) -> float:
        return self.investment / self.depreciation_years + self.extra_annual_cost

    @property
    def net_low(self) -> float:
        return self.annual_saving_low - self.annual_cost

    @property
    def net_high(self) -> float:
        return self.annual_saving_high - self.annual_cost


def production_loss_per_hour(
    *, annual_turnover: float, annual_variable_cost: float, effective_hours_per_year: float
) -> float:
    """The margin that an hour earns. Standstill loses it only at the bottleneck, and only if all can be sold."""
    require_non_negative(annual_turnover=annual_turnover, annual_variable_cost=annual_variable_cost)
    require_positive(effective_hours_per_year=effective_hours_per_year)
    if annual_variable_cost > annual_turnover:
        raise SolverError("annual_variable_cost is above annual_turnover, so standing still loses nothing.")
    loss = (annual_turnover - annual_variable_cost) / effective_hours_per_year
    require_non_negative(loss_per_hour=loss)
    return loss


def downtime_saving(
    *, downtime_hours_per_year: float, loss_per_hour: float, reduction_low: float, reduction_high: float
) -> DowntimeSaving:
    """The reductions are shares of the downtime, from 0 to 1."""
    require_non_negative(downtime_hours_per_year=downtime_hours_per_year, loss_per_hour=loss_per_hour)
    if not 0 <= reduction_low <= reduction_high <= 1:
        raise SolverError("reduction_low and reduction_high must lie from 0 to 1, in that order.")
    require_non_negative(annual_loss=(loss := downtime_hours_per_year * loss_per_hour))
    return DowntimeSaving(loss, loss * reduction_low, loss * reduction_high)


def rank_remedies(remedies: Sequence[Remedy]) -> list[int]:
    """Their positions, by the falling midpoint of the net gain. Of equals, the first stays first."""
    return sorted(range(len(remedies)), key=lambda place: -(remedies[place].net_low + remedies[place].net_high))
