"""From the cases' names to the solvers' and back. No mathematics belongs here."""

from solvers import improvement, lifetimes, opportunity


def lifetime(fields):
    match fields:
        case {"family": "weibull", "shape": shape, "mean": mean, **rest} if not rest:
            return lifetimes.Weibull.from_mean(shape=shape, mean=mean)
        case {"family": "weibull", "shape": shape, "scale": scale, **rest} if not rest:
            return lifetimes.Weibull(shape, scale)
        case {"family": "exponential", "mean": mean, **rest} if not rest:
            return lifetimes.Weibull(1, mean)
        case {"family": "gamma", "shape": shape, "scale": scale, **rest} if not rest:
            return lifetimes.Gamma(shape, scale)
        case {"family": "lognormal", "median": median, "sigma": sigma, **rest} if not rest:
            return lifetimes.Lognormal(median, sigma)
    raise NotImplementedError(f"unknown lifetime {fields}")


def lives(records):
    return lifetimes.Lives(
        [lower if upper is None else upper for _, lower, upper, _ in records],
        [upper is not None for _, _, upper, _ in records],
        last_working_ages=[lower for _, lower, _, _ in records],
        entry_ages=[entry for entry, _, _, _ in records],
        counts=[count for _, _, _, count in records],
    )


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


def renewal(times, **fields):
    return {"expected_failures": lifetimes.renewal_function(lifetime(fields["lifetime"]), times).tolist()}


def fit_lifetime(family, records):
    observed = lives(records)
    try:
        fit = lifetimes.fit_lifetime(observed, family)
    except lifetimes.NotEstimableError:
        return {"estimable": False}
    result = {"estimable": True, "log_likelihood": fit.log_likelihood, "mean": fit.lifetime.mean} | vars(fit.lifetime)
    if family == "weibull":
        result["shape_low"], result["shape_high"] = lifetimes.weibull_shape_limits(observed)
    return result


def blend_estimate(records, estimate):
    guess = lifetimes.Weibull.from_mean(shape=estimate["shape"], mean=estimate["mean"])
    blend = lifetimes.blend_estimate(guess, lives(records), confidence=estimate["confidence"])
    return {"mean": blend.mean, "shape": blend.shape}


def production_loss_per_hour(**fields):
    return {"loss_per_hour": improvement.production_loss_per_hour(**fields)}


def downtime_saving(**fields):
    return vars(improvement.downtime_saving(**fields))


def cost_benefit(options):
    remedies = [improvement.Remedy(**{key: one[key] for key in one if key != "name"}) for one in options]
    ranking = [options[place]["name"] for place in improvement.rank_remedies(remedies)]
    figures = {name: [getattr(one, name) for one in remedies] for name in ("annual_cost", "net_low", "net_high")}
    return figures | {"ranking": ranking, "best_option": ranking[0]}


MODELS = {
    model.__name__: model
    for model in (
        block_at_stops,
        age_at_stops,
        compare_strategies,
        select_packages,
        renewal,
        fit_lifetime,
        blend_estimate,
        production_loss_per_hour,
        downtime_saving,
        cost_benefit,
    )
}
