"""What is said of a type's lifetime."""

import numpy as np
import pytest
from scipy import stats

from tests.support import NO_ESTIMATE, day, run, sqlite_only

pytestmark = sqlite_only


def typical_ages(shape, count, scale=15):
    """Spread as a Weibull's are, in no order."""
    ages = stats.weibull_min(shape, scale=scale).ppf((np.arange(count) + 0.5) / count)
    return np.random.default_rng(1).permutation(ages)


@pytest.fixture
def fail_at(api, tmp_path):
    api.unit()
    api.job("A", type="seal", **NO_ESTIMATE)

    def fail_at(ages):
        rows = [f"{day(number)},U,A,failure" for number in np.cumsum([0.0, *ages])]
        (tmp_path / "events.csv").write_text("\n".join(["date,unit,component,kind", *rows]))
        assert run("import", tmp_path / "events.csv").returncode == 0
        return api.get("types/seal/lifetime")

    return fail_at


@pytest.mark.parametrize(
    ("shape", "count", "ageing", "words"),
    [
        (3, 12, "wears_out", "It wears out."),
        (1, 80, "random", "It fails at random"),
        (0.6, 40, "fails_early", "It fails early"),
        (1, 6, "unclear", "We cannot tell yet whether it wears out."),
        (3, 2, "unclear", "It has 2 failures at a known age"),
        (3, 0, "unclear", "It has no failure at a known age"),
    ],
)
def test_verdict(api, client, fail_at, shape, count, ageing, words):
    report = fail_at(typical_ages(shape, count))
    assert report["ageing"] == api.get("lifetimes")["items"][0]["ageing"] == ageing
    assert words in report["headline"]
    assert report["headline"] in client.get("/types/seal").text


def test_figures_and_curves_agree_with_scipy(fail_at):
    ages = typical_ages(2, 30)
    report = fail_at(ages)
    fit, right = report["fit"], stats.weibull_min(*stats.weibull_min.fit(ages, floc=0))
    for name, value in {"mean_life": right.mean(), "b10_life": right.ppf(0.1)}.items():
        assert fit[f"{name}_low"] < fit[name] == pytest.approx(value, rel=1e-3)
        assert fit[name] < fit[f"{name}_high"]
    assert fit["hazard"] == pytest.approx(right.pdf(report["ages"]) / right.sf(report["ages"]), rel=1e-3)
    assert report["observed"]["survival"] == pytest.approx(1 - np.arange(1, 31) / 30)


def test_families_are_ranked_and_the_chosen_one_is_planned_with(api, client, fail_at):
    ages = np.random.default_rng(1).permutation(stats.lognorm(0.5, scale=20).ppf((np.arange(60) + 0.5) / 60))
    families = fail_at(ages)["families"]
    assert [one["family"] for one in families] == ["lognormal", "gamma", "weibull", "exponential"]
    by_weibull = api.rows()["A"]

    assert "falls again at great ages" in client.post("/types/seal/family", data={"family": "lognormal"}).text
    row = api.rows()["A"]
    life = row["components"][0]["life"]
    assert (life["family"], life["shape"]) == ("lognormal", pytest.approx(np.log(ages).std(), rel=1e-3))
    assert row["control_limit_days"] != pytest.approx(by_weibull["control_limit_days"], rel=0.01)

    api.change("types/seal", lifetime_family="exponential")
    row = api.rows()["A"]
    assert (row["summary"], "Its history shows wear" in " ".join(row["doubts"])) == ("Run to failure, unproven", True)

    api.change("components/U/A", on_failure="repair")
    api.record((0, "install"))
    assert api.get("types/seal/lifetime")["fit"]["family"] == "weibull"


def test_lives_that_get_shorter_cast_doubt_on_the_plan(api, fail_at):
    report = fail_at([*typical_ages(3, 10, scale=90), *typical_ages(3, 10, scale=30)])
    assert report["warnings"][0].startswith("Lives are getting shorter")
    assert "The lives of seal are getting shorter, so the past may mislead." in api.rows()["A"]["doubts"]
