"""The data-quality page."""

import html
import re

from tests.support import days_ago


def test_each_kind_of_slip_is_found_and_leads_to_its_fix(api, client, load):
    sound = "".join(f"2020-{month:02}-01,U,A,failure,yes,{90 + 3 * month}\n" for month in range(1, 11))
    slips = {
        11: "2020-10-01,U,A,failure,yes,120",  # a copy
        12: "2020-10-02,U,A,failure,yes,100",  # a life of one day
        13: "2021-01-01,U,A,failure,yes,10000",
        14: "2021-02-01,U,A,failure,yes,-100",
    }
    harmless = (
        "2021-02-01,U,A,preventive,yes,\n2021-02-01 12:00,U,A,failure,no,0\n2021-02-02 00:01,U,A,failure,yes,900\n"
    )
    load(
        units="unit\nU\n",
        packages="unit,package,cost,hours,last_done\nU,P,1,1,2020-01-01\n",
        components="unit,component,package\nU,A,\nU,B,\nU,C,P\n",
        events="date,unit,component,kind,renewed,cost\n" + sound + "\n".join([*slips.values(), harmless]),
    )
    assert [(one["check"], one["event_id"] or one["component"]) for one in api.get("findings")["items"]] == [
        ("duplicates", 11),
        ("short-lives", 12),
        ("outlying-costs", 14),
        ("outlying-costs", 13),
        ("no-clock", "B"),
    ]
    fixes = {}
    for check in ("duplicates", "short-lives", "outlying-costs", "no-clock"):
        fixes[check] = html.unescape(re.search(r'btn-sm" href="([^"]+)', client.get(f"/quality?check={check}").text)[1])
        assert client.get(fixes[check]).status_code == 200
    client.post(fixes["duplicates"].replace("edit", "delete"))
    client.post(fixes["short-lives"], data={"renewed": "no"})
    client.post(fixes["outlying-costs"], data={"kind": "other"})
    api.change("events/13", cost=100)
    assert "component=B&kind=install" in fixes["no-clock"]
    api.add("events", date="2020-01-01", unit="U", component="B", kind="install")
    assert "Nothing looks wrong." in client.get("/quality").text


def test_ticked_off_work_that_was_imported_unmatched_is_a_likely_duplicate(api, load):
    api.unit()
    api.job("A")
    api.add("plans", unit="U", hours=4, at=days_ago(20))
    api.call("PUT", "plans/1/work", json={"packages": [{"package": "A"}]})
    load(events=f"date,unit,component,kind\n{days_ago(17)},U,A,preventive\n")
    assert [(one["check"], one["event_id"], one["other_event_id"]) for one in api.get("findings")["items"]] == [
        ("duplicates", 1, 2)
    ]
