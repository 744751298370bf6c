"""From events to the lifetime and the clock that a plan uses. Lives are worked out by hand."""

from datetime import date, timedelta

import pytest

from solvers.lifetimes import Lives, Weibull, blend_estimate, fit_weibull

NO_ESTIMATE = {"mean_life_days": None, "shape": None}


def day(number):
    return (date(2020, 1, 1) + timedelta(days=number)).isoformat()


def record(api, *events, unit="U", component="A"):
    for number, kind, *renewed in events:
        api.add("events", date=day(number), unit=unit, component=component, kind=kind, renewed=not renewed)


def life(api, at=1000):
    return api.rows(at=day(at))["A"]["components"][0]["life"]


def assert_fitted_to(found, failures, survivors=(), entry_ages=None):
    lives = Lives([*failures, *survivors], [True] * len(failures) + [False] * len(survivors), entry_ages=entry_ages)
    right = fit_weibull(lives).lifetime
    assert (found["source"], found["failures"], found["lives"]) == ("fit", len(failures), lives.ages.size)
    assert (found["shape"], found["scale"]) == pytest.approx((right.shape, right.scale))


@pytest.fixture
def history(api):
    """Lives that fail at 100, 150 and 70 days, one cut short at 50, and one running since day 370."""
    api.unit()
    api.job("A", type="seal", **NO_ESTIMATE)
    record(api, (0, "install"), (100, "failure"), (250, "failure"), (300, "preventive"), (370, "failure"))


@pytest.mark.usefixtures("history")
class TestLives:
    def test_events_elsewhere_move_the_end_by_quarter_hours_and_own_ones_count_in_full(self, api):
        for minute in (16, 29):
            api.add("events", date=f"{day(371)} 00:{minute}", unit="U", kind="other")
            assert_fitted_to(life(api), [100, 150, 70], [50, 1 + 15 / 1440])
        api.add("events", date=f"{day(371)} 00:20", unit="U", component="A", kind="failure")
        assert_fitted_to(life(api), [100, 150, 70, 1 + 20 / 1440], [50])

    def test_running_life_ends_with_the_plants_latest_event(self, api):
        assert_fitted_to(life(api), [100, 150, 70], [50])
        api.unit("other")
        api.add("events", date=day(400), unit="other", kind="other")
        assert_fitted_to(life(api), [100, 150, 70], [50, 30])
        assert_fitted_to(life(api, at=380), [100, 150, 70], [50, 10])

    def test_running_life_ends_with_the_records_or_the_unit(self, api):
        api.change("units/U", observed_to=day(500))
        assert_fitted_to(life(api), [100, 150, 70], [50, 130])
        api.change("units/U", retired_on=day(410))
        assert_fitted_to(life(api), [100, 150, 70], [50, 40])

    def test_life_under_way_when_records_begin_enters_late(self, api):
        api.change("units/U", observed_from=day(60))
        assert_fitted_to(life(api), [100, 150, 70], [50], entry_ages=[60, 0, 0, 0])

    def test_events_that_renew_nothing_end_no_life(self, api):
        record(api, (20, "other"), (120, "preventive", "not renewed"), (130, "failure", "not renewed"))
        assert_fitted_to(life(api), [100, 150, 70], [50])

    def test_events_at_one_moment_are_one_renewal_and_a_failure_if_any_is(self, api):
        record(api, (100, "failure"), (300, "failure", "not renewed"))
        assert_fitted_to(life(api), [100, 150, 70, 50])

    def test_last_done_is_a_renewal(self, api):
        api.change("packages/U/A", last_done=day(120))
        assert_fitted_to(life(api), [100, 130, 70], [20, 50])

    def test_patched_part_keeps_its_age_through_failures(self, api):
        api.change("components/U/A", on_failure="repair")
        assert_fitted_to(life(api), [100, 250, 70], [300], entry_ages=[0, 100, 0, 250])

    def test_types_pool_across_units_and_components_without_one_do_not(self, api):
        api.unit("V")
        api.job("A", "V", type="seal")
        record(api, (200, "install"), (290, "failure"), unit="V")
        assert_fitted_to(life(api), [100, 150, 70, 90], [50, 80])
        api.change("components/U/A", type=None)
        api.change("components/V/A", type=None)
        assert_fitted_to(life(api), [100, 150, 70], [50])

    def test_later_events_are_ignored_so_two_failures_are_too_few(self, api):
        row = api.rows(at=day(369))["A"]
        assert (row["status"], row["days_since_done"]) == ("needs_data", 69)
        assert "2 failures" in row["missing"][0]["message"]

    def test_estimate_is_used_as_given_unless_it_has_a_confidence(self, api):
        api.change("components/U/A", mean_life_days=300, shape=2)
        assert (life(api)["source"], life(api)["mean_life_days"]) == ("estimate", pytest.approx(300))
        api.change("components/U/A", confidence="low")
        lives = Lives([100, 150, 70, 50], [True, True, True, False])
        blend = blend_estimate(Weibull.from_mean(shape=2, mean=300), lives, confidence="low")
        assert (life(api)["source"], life(api)["mean_life_days"]) == ("blend", pytest.approx(blend.mean))

    def test_hidden_failures_need_an_estimate(self, api):
        api.change("components/U/A", on_failure="hidden")
        assert [gap["field"] for gap in api.rows()["A"]["missing"]] == ["mean_life_days"]

    def test_one_new_event_after_an_old_export_is_warned_of(self, api):
        record(api, (10, "other"), (20, "other"), (30, "other"))
        assert not any("Nothing is on record" in warning for warning in api.plan()["warnings"])
        record(api, (2000, "preventive"))
        assert "Nothing is on record from 5 Jan 2021 to 23 Jun 2025" in " ".join(api.plan()["warnings"])


@pytest.mark.parametrize(("last", "reason"), [(300, "one age"), (301, "too extreme")])
def test_failures_too_alike_to_fit_ask_for_an_estimate(api, last, reason):
    api.unit()
    api.job("A", **NO_ESTIMATE)
    record(api, (0, "install"), (100, "failure"), (200, "failure"), (last, "failure"))
    row = api.rows()["A"]
    assert row["status"] == "needs_data"
    assert reason in row["missing"][0]["message"]


@pytest.mark.parametrize(
    ("on_failure", "events", "since"),
    [
        ("replace", [(0, "install"), (40, "preventive"), (70, "failure")], 60),
        ("replace", [(10, "failure"), (70, "failure")], 90),
        ("replace", [(0, "install"), (70, "failure"), (70, "preventive")], 100),
        ("replace", [(0, "install"), (70, "preventive", "not renewed")], 100),
        ("hidden", [(0, "install"), (70, "failure"), (70, "preventive")], 30),
    ],
)
def test_clock_runs_from_the_latest_planned_renewal(api, on_failure, events, since):
    api.unit()
    api.job("A", on_failure=on_failure)
    record(api, *events)
    assert api.rows(at=day(100))["A"]["days_since_done"] == since


def test_clock_of_a_package_is_that_of_its_oldest_component(api):
    api.unit()
    api.job("A")
    api.add("components", unit="U", component="B", package="A", failure_cost=5, mean_life_days=50, shape=2)
    record(api, (80, "preventive"))
    assert [gap["field"] for gap in api.rows()["A"]["missing"]] == ["last_done"]
    record(api, (30, "preventive"), component="B")
    assert api.rows(at=day(100))["A"]["days_since_done"] == 70
