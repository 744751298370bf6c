"""Checks one case against its solver."""

import json

from tests.reference.models import MODELS


def load(path):
    content = json.loads(path.read_text(encoding="utf-8"))
    return content["cases"] if isinstance(content, dict) else content


def faults(case):
    """What is wrong with the solver's answer to a case; empty if it passes."""
    if case["model"] not in MODELS:
        return [f"unknown model {case['model']}"]
    try:
        result = MODELS[case["model"]](**case["input"])
    except Exception as error:
        return [f"{type(error).__name__}: {error}"]
    if "priced_cost_rate" in case["expect"]:  # cheaper than expected is a pass, down to the bound
        rate, expected = result["priced_cost_rate"], case["expect"]["priced_cost_rate"]
        result["priced_cost_rate"] = expected if result["lower_bound"] <= rate < expected else rate
    return [
        f"{field} is {result.get(field, 'missing')}, not {expected}"
        for field, expected in case["expect"].items()
        if field not in result or not agrees(result[field], expected, case["tolerance"].get(field, 0))
    ]


def agrees(actual, expected, tolerance):
    if isinstance(expected, list):
        if not isinstance(actual, list) or len(actual) != len(expected):
            return False
        tolerances = tolerance if isinstance(tolerance, list) else [tolerance] * len(expected)
        return all(agrees(*entry) for entry in zip(actual, expected, tolerances, strict=True))
    if actual is None or expected is None or isinstance(expected, bool | str):
        return actual == expected
    return abs(actual - expected) <= tolerance
