"""python -m tests.reference [--model M] FILE..."""

import argparse
import sys
from pathlib import Path

from tests.reference.runner import faults, load


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.reference", description="Run files of cases.")
    parser.add_argument("--model", action="append", help="run only this model; repeat it or use commas")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    arguments = parser.parse_args()
    wanted = {name for option in arguments.model or () for name in option.split(",")}

    passed = failed = 0
    seen = set()
    for path in arguments.files:
        try:
            cases = [case for case in load(path) if not wanted or case["model"] in wanted]
        except (OSError, ValueError, KeyError, TypeError) as error:
            print(f"FAILED {path}: not a file of cases ({error})")
            failed += 1
            continue
        for number, case in enumerate(cases, 1):
            seen.add(case["model"])
            if found := faults(case):
                print(f"FAILED {path.name} {case.get('id', number)}: {'; '.join(found)}")
                failed += 1
            else:
                passed += 1
    for name in sorted(wanted - seen):
        print(f"No case has the model {name}.")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
