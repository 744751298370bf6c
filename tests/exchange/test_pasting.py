"""Life data that is fitted without a plant."""

import html
import json
import re

import pytest

from solvers.lifetimes import Lives, fit_lifetime
from tests.support import sqlite_only

pytestmark = sqlite_only


def pasted(client, text, **choices):
    reply = client.post("/fit-data", data={"lives": text} | choices)
    assert reply.status_code == 200, reply.text
    return json.loads(html.unescape(re.search(r'data-report="([^"]+)"', reply.text)[1]))


def test_lives_read_alike_however_they_are_written(api, client):
    lives = [{"age": 310.5}, {"age": 420, "count": 2}, {"age": 1200}, {"age": 700, "failed": False}]
    right = api.add("fits", lives=lives)["fit"]
    for text in [
        "310.5\n420\n420, failed\n1200\n700, running",
        "310,5\tF\n420,0\tF\t2\n1200,0\tF\n700,0\tS",
        "310,5;F\n420,0;F;2\n1200,0;F\n700,0;S",
        "310.5 F\n420 F 2\n1200 F\n700 S",
        "310.5,1\r\n420,1\r\n420,1\r\n1200,1\r\n700,0\r\n",
        "Pump tests\n\nQty\tTime (h)\tCensored\tNote\n1\t310.5\tno\n2\t420\tno\tseal\n1\t1,200\tno\n1\t700\tyes\n",
        "\ufeffAlter;Ausfall;Anzahl\n310,5;ja;1\n420;ja;2\n1.200;ja;1\n700;nein;1",
        "lower,upper,count\n(days),(days),\n310.5,310.5,1\n420,420,2\n1200,1200,1\n700,,1",
    ]:
        fit = pasted(client, text)["fit"]
        assert (fit["shape"], fit["scale"]) == pytest.approx((right["shape"], right["scale"])), text
    assert api.get("changes")["total"] == 1  # the test's own token


def test_measure_is_the_headings_unless_one_is_chosen(client):
    text = "Time (km)\n3100\n4200\n6000"
    assert [pasted(client, text, measure=chosen)["measure"] for chosen in ("", "hours")] == ["km", "hours"]
    assert pasted(client, "31\n42\n60")["measure"] == "days"


def test_late_entry_and_found_failures_in_the_family_asked_for(client):
    text = "age,status,entry age,last working age\n50,failed,10,\n90,failed,,60\n70,running,20,\n30,failed,,"
    lives = Lives([50, 90, 70, 30], [1, 1, 0, 1], entry_ages=[10, 0, 20, 0], last_working_ages=[50, 60, 70, 30])
    fit = pasted(client, text, family="gamma")["fit"]
    assert fit["mean_life"] == pytest.approx(fit_lifetime(lives, "gamma").lifetime.mean)


def test_what_cannot_be_read_is_named_and_kept_in_the_form(client):
    for text, fault in {
        " ": "Paste at least one life.",
        "10, failed\n-5, failed": "Line 2, age",
        "10, failed\n20, <b>": "Line 2, outcome: Must be failed or running, not “&lt;b&gt;”.",
        "age,entry age\n10,12": "Line 2, entry age: Must be less than the age.",
        "310 420 505 640": "Give one life on each line.",
        "age;failed\n10;yes\n20;": "Line 3 does not say whether the part failed.",
        "1.250\n2.500": "can be read two ways",
        "1\n" * 20_000: "There may be up to",
    }.items():
        reply = client.post("/fit-data", data={"lives": text})
        assert (reply.status_code, fault in reply.text, html.escape(text) in reply.text) == (422, True, True), fault


@pytest.mark.parametrize(
    ("lives", "family", "reason"),
    [([{"age": 5, "failed": False}], "best", "no failures"), ([{"age": 5, "count": 9}], "weibull", "one age")],
)
def test_lives_with_no_fit_get_the_reason(api, lives, family, reason):
    report = api.add("fits", lives=lives, family=family)
    assert (report["source"], report["fit"]) == (None, None)
    assert reason in report["headline"]
