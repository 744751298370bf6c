from solvers import single
from tests.reference.models import lifetimes


def optimum(policy, interval=None, intervals=None):
    best = single.best_interval(policy, among=intervals if interval is None else [interval])
    listed = {"cost_rates": policy.cost_rate(intervals).tolist()} if intervals else {}
    return {"interval": best.interval, "cost_rate": best.cost_rate, "saving": best.saving} | listed


def run_to_failure(lifetime, **fields):
    return vars(single.run_to_failure(lifetimes.lifetime(lifetime), **fields))


def availability(lifetime, mean_repair_time):
    life = lifetimes.lifetime(lifetime)
    return vars(single.run_to_failure(life, failure_cost=0, failure_duration=mean_repair_time)) | {
        "mean_life": life.mean
    }


def age(lifetime, interval=None, **fields):
    policy = single.AgeReplacement(lifetimes.lifetime(lifetime), **fields)
    found = optimum(policy, interval)
    return found | {"replacement_rate": float(policy.replacement_rate(found["interval"]))}


def block(lifetime, interval=None, **fields):
    return optimum(single.BlockReplacement(lifetimes.lifetime(lifetime), **fields), interval)


def block_discrete(lifetime, max_interval=0, interval=None, **fields):
    policy = single.BlockReplacement(lifetimes.lifetime(lifetime), period=1, **fields)
    return optimum(policy, interval, range(1, max_interval + 1))


def minimal_repair(lifetime, interval=None, **fields):
    return optimum(single.MinimalRepair(lifetimes.lifetime(lifetime), **fields), interval)


def minimal_repair_overhaul(overhaul_time, overhaul_cost, age_reduction, **fields):
    overhaul = single.Overhaul(time=overhaul_time, cost=overhaul_cost, age_reduction=age_reduction)
    return minimal_repair(overhaul=overhaul, **fields)


def wear_linear(preventive_cost, loss_slope, **choice):
    return optimum(single.PowerWear(preventive_cost=preventive_cost, coefficient=loss_slope), **choice)


def wear_reciprocal(interval=None, intervals=None, **fields):
    return optimum(single.ReciprocalWear(**fields), interval, intervals)


def economic_life(
    purchase_cost, maintenance_cost_by_year, unavailability_by_year, loss_per_hour, scheduled_hours_per_year
):
    found = single.economic_life(
        purchase_cost=purchase_cost,
        maintenance_costs=maintenance_cost_by_year,
        downtimes=[share * scheduled_hours_per_year for share in unavailability_by_year],
        downtime_cost=loss_per_hour,
    )
    return {
        "production_loss_by_year": list(found.production_losses),
        "average_cost_by_life": list(found.cost_rates),
        "best_life": found.life,
        "best_average_cost": found.cost_rate,
    }


def rough_age_cost(ages, failure_probabilities, pm_cost, cm_cost, periods_per_year):
    guesses = zip(ages, failure_probabilities, strict=True)
    rates = [single.rough_age_cost_rate(*guess, preventive_cost=pm_cost, failure_cost=cm_cost) for guess in guesses]
    return {"annual_cost": [periods_per_year * rate for rate in rates]}


def discrete_age_replacement(pm_cost, cm_cost, periods_per_year, max_age, **life):
    policy = single.AgeReplacement(lifetimes.weibull(**life), preventive_cost=pm_cost, failure_cost=cm_cost, period=1)
    found = optimum(policy, intervals=range(1, max_age + 1))
    return {
        "annual_cost_by_age": [periods_per_year * rate for rate in found["cost_rates"]],
        "best_age": found["interval"],
        "best_annual_cost": periods_per_year * found["cost_rate"],
    }


def block_replacement(components, failure_cost, group_cost, periods_per_week, max_interval, **life):
    policy = single.BlockReplacement(
        lifetimes.weibull(**life), preventive_cost=group_cost, failure_cost=failure_cost, units=components
    )
    found = optimum(policy, intervals=range(1, max_interval + 1))
    return {
        "weekly_cost_by_interval": [periods_per_week * rate for rate in found["cost_rates"]],
        "best_interval": found["interval"],
        "best_weekly_cost": periods_per_week * found["cost_rate"],
        "failures_per_best_interval": float(policy.failure_rate(found["interval"])) * found["interval"],
        "mean_life": policy.lifetime.mean,
        "run_to_failure_weekly_cost": periods_per_week * policy.run_to_failure_cost_rate,
    }


MODELS = (
    run_to_failure,
    availability,
    age,
    block,
    block_discrete,
    minimal_repair,
    minimal_repair_overhaul,
    wear_linear,
    wear_reciprocal,
    economic_life,
    rough_age_cost,
    discrete_age_replacement,
    block_replacement,
)
