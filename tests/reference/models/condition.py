from solvers import single


def policy(
    advance_probability,
    leave_rate,
    after_pm,
    after_cm,
    pm_cost,
    cm_cost,
    pm_mean_time,
    cm_mean_time,
    opportunity_rate=None,
    opportunity_pm_cost=None,
):
    return single.ConditionPolicy(
        single.Degradation(leave_rate, advance_probability),
        preventive=single.Repair(cost=pm_cost, duration=pm_mean_time, outcomes=after_pm),
        corrective=single.Repair(cost=cm_cost, duration=cm_mean_time, outcomes=after_cm),
        opportunity_rate=opportunity_rate,
        opportunity_cost=opportunity_pm_cost,
    )


def control_limit(limits=(), **fields):
    unit = policy(**fields)
    best = single.best_limit(unit)
    return {
        "average_cost_at_limits": [unit.cost_rate(limit) for limit in limits],
        "best_limit": best.limit or unit.degradation.grades,
        "best_average_cost": best.cost_rate,
    }


def spare_lead_time(mean_lead_time, **fields):
    return control_limit(opportunity_rate=1 / mean_lead_time if mean_lead_time else None, **fields)


def two_limit(opportunity_limit=None, forced_limit=None, **fields):
    unit = policy(**fields)
    best = single.best_two_limits(unit)
    return {
        "policy_average_cost": unit.cost_rate(opportunity_limit, forced_limit),
        "best_opportunity_limit": best.limit or unit.degradation.grades,
        "best_forced_limit": best.forced_limit or unit.degradation.grades,
        "best_average_cost": best.cost_rate,
    }


def repair_time(distribution, mean, phases=1):
    return single.RepairTime(mean, {"deterministic": None, "exponential": 1, "erlang": phases}[distribution])


def standby_pair(advance_probability, leave_rate, pm_time, cm_time):
    wear = single.Degradation(leave_rate, advance_probability)
    pair = single.standby_pair(wear, preventive_time=repair_time(**pm_time), corrective_time=repair_time(**cm_time))
    best = single.best_limit(pair)
    return {
        "after_pm": list(pair.preventive.outcomes),
        "after_cm": list(pair.corrective.outcomes),
        "pm_downtime": pair.preventive.cost,
        "cm_downtime": pair.corrective.cost,
        "unavailability_by_limit": [pair.cost_rate(limit) for limit in range(1, wear.grades + 1)],
        "best_limit": best.limit or wear.grades,
        "best_unavailability": best.cost_rate,
    }


MODELS = (control_limit, spare_lead_time, two_limit, standby_pair)
