from solvers import groups, single
from tests.reference.models import lifetimes


def package(components, preventive_cost):
    parts = [
        groups.Component(lifetimes.lifetime(one["lifetime"]), failure_cost=one["failure_cost"])
        for one in components
        for _ in range(one.get("count", 1))
    ]
    return groups.Package(parts, preventive_cost=preventive_cost)


def percent_above(value, base):
    return None if value is None or base is None else 100 * (value / base - 1)


def group_block(**fields):
    return vars(single.best_interval(groups.GroupBlock(package(**fields))))


def criterion(ages, **fields):
    group = package(**fields)
    if len(ages) != len(group.components):  # one for each kind
        ages = [age for age, one in zip(ages, fields["components"], strict=True) for _ in range(one.get("count", 1))]
    verdict = groups.renew_now(group, ages)
    return vars(verdict) | {"replace": verdict.renew}


def single_component(lifetime, **costs):
    rules = groups.one_part_rules(lifetimes.lifetime(lifetime), **costs)
    result = {"rc1_saving_percent": -percent_above(rules.first_criterion[1], rules.block[1])}
    for name, rule in zip(("age", "block", "rc1", "rc2"), vars(rules).values(), strict=True):
        for figure, value, best in zip(("interval", "cost_rate"), rule, rules.age, strict=True):
            result |= {f"{name}_{figure}": value, f"{name}_{figure}_excess_percent": percent_above(value, best)}
    return result


def rc1_simulation(cycles=150_000, **fields):
    rate, block = groups.simulate_criterion(package(**fields), cycles=cycles).mean, group_block(**fields)["cost_rate"]
    return {"cost_rate": rate, "block_cost_rate": block, "saving_percent": -percent_above(rate, block)}


def two_component(step, pm_steps, **fields):
    found = groups.two_part_optimum(package(**fields), period=step, renewal_takes_a_period=bool(pm_steps))
    result = {"block_steps": found.block_periods, "block_cost_rate": found.block_cost_rate}
    rates = {
        "optimal": found.cost_rate,
        "rc1": found.first_criterion_cost_rate,
        "rc2": found.second_criterion_cost_rate,
    }
    for name, rate in rates.items():
        result |= {f"{name}_cost_rate": rate, f"{name}_saving_percent": -percent_above(rate, found.block_cost_rate)}
    return result


def pair_policy(opportunistic_age, preventive_age, **fields):
    return {"average_cost": groups.Pair(**fields).cost_rate(groups.PairRule(opportunistic_age, preventive_age))}


def pair_optimum(**fields):
    pair = groups.Pair(**fields)
    optimum, best = groups.pair_optimum(pair), groups.best_pair_rule(pair)
    return {
        "optimal_average_cost": optimum.cost_rate,
        "optimal_actions": list(optimum.actions),
        "best_opportunistic_age": best.rule.opportunistic_age,
        "best_preventive_age": best.rule.preventive_age,
        "best_policy_average_cost": best.cost_rate,
        "gap_percent": percent_above(best.cost_rate, optimum.cost_rate),
        "single_component_limit": pair.age_limit_alone,
    }


def per_cycle(cycle, suffix=""):
    names = ("mean_cycle_length", "preventive_per_cycle", "corrective_per_cycle", "average_cost")
    return {name + suffix: value for name, value in zip(names, vars(cycle).values(), strict=True)}


def group_exponential(policy, threshold, p_good_to_doubtful, p_doubtful_to_bad, corrective_cost, **fields):
    group = groups.GradedGroup(
        doubtful_chance=p_good_to_doubtful, bad_chance=p_doubtful_to_bad, failure_cost=corrective_cost, **fields
    )
    best, rates = groups.best_threshold(group, policy)
    return per_cycle(group.cycle(policy, threshold)) | {"best_threshold": best, "best_average_cost": rates[best]}


def doubtful(
    threshold, weibull_rate, weibull_shape, doubtful_age, preventive_age, corrective_cost, policy="B", **fields
):
    return (
        groups.DoubtfulGroup(lifetimes.weibull(weibull_rate, weibull_shape), failure_cost=corrective_cost, **fields),
        groups.DoubtfulRule(policy, threshold, doubtful_age=doubtful_age, preventive_age=preventive_age),
    )


def group_approximation(**fields):
    result = {}
    for level in range(4):
        found = groups.approximate_doubtful(*doubtful(**fields), level=level)
        result |= per_cycle(found.cycle, f"_approx{level}")
        result |= {f"trigger_time_approx{level}": found.trigger_time, f"wait_after_trigger_approx{level}": found.wait}
    return (
        result
        | vars(found.graded)
        | {
            "p_good_to_doubtful": found.graded.doubtful_chance,
            "p_doubtful_to_bad": found.graded.bad_chance,
            "p_trigger_at_doubtful_age": found.chance_at_once,
        }
    )


def group_simulation(cycles, **fields):
    found = groups.simulate_doubtful(*doubtful(**fields), cycles=cycles, most_events=10**9)
    wait = None if found.trigger_time is None else found.cycle.length - found.trigger_time
    return per_cycle(found.cycle) | {"trigger_time": found.trigger_time, "wait_after_trigger": wait}


MODELS = (
    group_block,
    criterion,
    single_component,
    rc1_simulation,
    two_component,
    pair_policy,
    pair_optimum,
    group_exponential,
    group_approximation,
    group_simulation,
)
