from solvers import opportunity
from tests.reference.models.lifetimes import lifetime


def component(fields):
    return opportunity.Component(**fields | {"lifetime": lifetime(fields["lifetime"])})


def block_at_stops(components, preventive_cost, mean_between_stops, stop_interval_cv=1, elapsed=None):
    package = opportunity.Package(list(map(component, components)), preventive_cost=preventive_cost)
    stops = opportunity.Stops(mean_between_stops, cv=stop_interval_cv)
    limit = opportunity.control_limit(package, stops)
    result = {"control_limit": limit.interval, "cost_rate": limit.cost_rate}
    if elapsed is not None and limit.interval is not None:
        result["cost_of_waiting"] = opportunity.cost_of_waiting(package, stops, limit, elapsed).tolist()
    return result


def age_at_stops(preventive_cost, mean_between_stops, stop_interval_cv=1, **fields):
    job = opportunity.Job([component(fields)], preventive_cost=preventive_cost, hours=1)
    limit = opportunity.priced_limit(job, opportunity.Stops(mean_between_stops, cv=stop_interval_cv))
    return {"control_limit": limit.interval, "cost_rate": limit.cost_rate}


def unit(packages, mean_between_stops, stop_hours, stop_interval_cv=1):
    jobs = [opportunity.Job(**one | {"components": list(map(component, one["components"]))}) for one in packages]
    return opportunity.Unit(jobs, opportunity.Stops(mean_between_stops, cv=stop_interval_cv), stop_hours=stop_hours)


def compare_strategies(**fields):
    pricing = opportunity.price_stops(unit(**fields))
    found = opportunity.compare_strategies(unit(**fields), ["random", "corf", "published", "priced"], futures=1000)
    return {f"{strategy}_cost_rate": one.cost_rate.mean for strategy, one in found.items()} | {
        "lower_bound": pricing.lower_bound,
        "hour_price": pricing.hour_price,
        "crowded_out": [number for number, limit in enumerate(pricing.limits, 1) if limit.crowded_out],
    }


def select_packages(values, hours, stop_hours):
    selection = opportunity.select_packages(values, hours, stop_hours)
    return {"selected": [index + 1 for index in selection.selected], "value": selection.value}


MODELS = (
    block_at_stops,
    age_at_stops,
    compare_strategies,
    select_packages,
)
