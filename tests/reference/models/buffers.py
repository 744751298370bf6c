from solvers import InfeasibleError, buffers
from tests.reference.models import lifetimes
from tests.reference.models.groups import percent_above


def repair_periods(distribution, success_probability=None, probabilities=None):
    if distribution == "geometric":
        return buffers.RepairPeriods.geometric(success_probability)
    return buffers.RepairPeriods(probabilities)


def buffer_line(pm_time, cm_time, **fields):
    return buffers.BufferLine(
        preventive_time=repair_periods(**pm_time), corrective_time=repair_periods(**cm_time), **fields
    )


def buffer_policy(full_buffer_age, general_age, level_threshold, **fields):
    return vars(buffer_line(**fields).measures(buffers.BufferRule(full_buffer_age, general_age, level_threshold)))


def buffer_optimum(**fields):
    line = buffer_line(**fields)
    optimum, best = buffers.buffer_optimum(line), buffers.best_buffer_rule(line)
    return {
        "optimal_lost_demand_rate": optimum.lost_demand_rate,
        "optimal_pm_age_by_level": list(optimum.ages),
        "best_policy_lost_demand_rate": best.lost_demand_rate,
        "gap_percent": percent_above(best.lost_demand_rate, optimum.lost_demand_rate or None),
        "no_pm_lost_demand_rate": line.measures(None).lost_demand_rate,
    }


def supply_line(lifetime, enhanced_extra_cost, max_production_rate, perfect_probability, areas="published", **fields):
    return buffers.SupplyLine(
        lifetimes.lifetime(lifetime),
        thorough_extra_cost=enhanced_extra_cost,
        production_rate=max_production_rate,
        renewal_chance=perfect_probability,
        areas={"backlog": "physical"}.get(areas, areas),
        **fields,
    )


def figures(measures):
    return vars(measures) | {"shortage_rate": measures.mean_backlog}


def buffer_evaluate(periods, interval, buffer, **fields):
    return figures(supply_line(**fields).measures(buffers.SupplyRule(periods, interval, buffer)))


def buffer_optimise(
    max_periods, min_availability=0, min_reliability=0, max_shortage_rate=None, interval_step=None, **fields
):
    try:
        best = buffers.best_supply_rule(
            supply_line(**fields),
            max_periods=max_periods,
            min_availability=min_availability,
            min_reliability=min_reliability,
            max_backlog=max_shortage_rate,
            interval_step=interval_step,
        )
    except InfeasibleError:
        return {"feasible": False}
    largest = max(rule.periods for rule in best.by_periods)
    return vars(best.rule) | figures(best.measures) | {"feasible": True, "largest_feasible_periods": largest}


def buffer_simulate(periods, interval, buffer, **fields):
    found = buffers.simulate_supply(
        supply_line(**fields), buffers.SupplyRule(periods, interval, buffer), periods=3_000_000
    )
    return {
        "cost_rate": found.cost_rate.mean,
        "availability": found.availability.mean,
        "shortage_rate": found.mean_backlog.mean,
    }


MODELS = (buffer_policy, buffer_optimum, buffer_evaluate, buffer_optimise, buffer_simulate)
