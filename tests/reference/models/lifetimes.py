from solvers import lifetimes


def lifetime(fields):
    match fields:
        case {"truncate_at": cap, **rest}:
            return lifetimes.Truncated(lifetime(rest), cap) if cap else lifetime(rest)
        case {"shift": shift, **rest}:
            return lifetimes.Shifted(lifetime(rest), shift) if shift else lifetime(rest)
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
        case {"family": "uniform", "low": low, "high": high, **rest} if not rest:
            return lifetimes.Uniform(low, high)
        case {"family": "discrete", "probabilities": probabilities, **rest} if not rest:
            return lifetimes.Discrete(probabilities)
    raise NotImplementedError(f"unknown lifetime {fields}")


def weibull(weibull_rate, weibull_shape):
    return lifetimes.Weibull(weibull_shape, 1 / weibull_rate)


def lives(records):
    return lifetimes.Lives(
        [lower if upper is None else upper for _, lower, upper, _ in records],
        [upper is not None for _, _, upper, _ in records],
        last_working_ages=[lower for _, lower, _, _ in records],
        entry_ages=[entry for entry, _, _, _ in records],
        counts=[count for _, _, _, count in records],
    )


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


def renewal_discrete(periods, **fields):
    life = lifetimes.in_periods(lifetime(fields["lifetime"]), 1)
    failures = lifetimes.renewal_function(life, range(1, periods + 1))
    return {"expected_failures": failures.tolist(), "mean_periods": life.mean}


def lifetime_summary(times=(), **fields):
    life = lifetime(fields["lifetime"])
    return {"mean": life.mean, "standard_deviation": life.standard_deviation, "hazard": life.hazard(times).tolist()}


def age_at_hazard(hazard, **fields):
    return {"interval": lifetimes.age_at_hazard(lifetime(fields["lifetime"]), hazard)}


def weibull_from_quantiles(ages, failure_probabilities, check_age=0):
    life = lifetimes.weibull_through(*zip(ages, failure_probabilities, strict=True))
    return {
        "weibull_rate": 1 / life.scale,
        "weibull_shape": life.shape,
        "mean_life": life.mean,
        "failure_probability_at_check_age": float(life.failure_probability(check_age)),
    }


def weibull_discretisation(step, max_age, **fields):
    return {"survival": list(lifetimes.period_survival(weibull(**fields), period=step, oldest=max_age))}


MODELS = (
    renewal,
    renewal_discrete,
    fit_lifetime,
    blend_estimate,
    lifetime_summary,
    age_at_hazard,
    weibull_from_quantiles,
    weibull_discretisation,
)
