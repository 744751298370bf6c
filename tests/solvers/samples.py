"""Lives of every kind, and their likelihood by SciPy's own distributions."""

import numpy as np
from scipy import stats

from solvers.lifetimes import Lives

LAWS = {"weibull": stats.weibull_min, "lognormal": stats.lognorm, "gamma": stats.gamma}


def sample(seed, size=60, unit=1.0, *, checked_every=None):
    """Half enter late, and some outlast the watch. With `checked_every`, every other failure is only found."""
    random = np.random.default_rng(seed)
    life = 100 * random.weibull(random.uniform(0.7, 5), size)
    entry = random.uniform(0, 80, size) * (random.random(size) < 0.5)
    end = entry + random.uniform(10, 150, size)
    ages, failed = np.minimum(life, end), life <= end
    last_working = ages.copy()
    if checked_every:
        found = failed & (np.arange(size) % 2 == 0)
        last_working[found] = (entry + (life - entry) // checked_every * checked_every)[found]
        ages[found] = last_working[found] + checked_every
    seen = life > entry
    return Lives(
        unit * ages[seen], failed[seen], entry_ages=unit * entry[seen], last_working_ages=unit * last_working[seen]
    )


def log_likelihood(lives, shape, scale, family="weibull"):
    """`shape` and `scale` may be arrays, with a last axis of length 1."""
    law, found = LAWS[family], lives.last_working_ages < lives.ages

    def at(function, ages):
        return function(ages, shape, scale=scale)

    with np.errstate(divide="ignore", invalid="ignore"):
        between = np.log(at(law.sf, lives.last_working_ages) - at(law.sf, lives.ages))
        terms = np.where(found, between, np.where(lives.failed, at(law.logpdf, lives.ages), at(law.logsf, lives.ages)))
        return (terms - at(law.logsf, lives.entry_ages)) @ lives.counts
