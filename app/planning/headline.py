"""A plan in one sentence."""

from collections.abc import Sequence

from app.core.wording import count, day, hours, listing, money
from app.planning.schemas import PlannedPackage


def headline(packages: Sequence[PlannedPackage], stop_hours: float, saving: float) -> str:
    """What to do, and what it saves."""
    due = [package for package in packages if package.status == "due"]
    if selected := [package for package in packages if package.selected]:
        what = (
            listing([one.package for one in selected]) if len(selected) <= 3 else f"the {len(selected)} marked packages"
        )
        legal = [package.package for package in selected if package.must_do]
        if legal and (saving < 0.005 or len(legal) == len(selected)):
            loss = f", at a loss of about {money(-saving)} against waiting" if saving <= -0.005 else ""
            whose = f"{listing(legal)} " if len(legal) < len(selected) else ""
            return f"Do {what} now, to keep {whose}to the legal interval{loss}."
        if abs(saving) < 0.005:
            return f"Do {what} now, though that saves nothing known against waiting."
        worth = f"and save about {money(saving)}" if saving >= 0 else f"at a loss of about {money(-saving)}"
        return f"Do {what} now, {worth} against waiting."
    if allowed := [package for package in due if not package.ruled_out]:
        if (shortest := min(package.hours for package in allowed)) > stop_hours:
            return f"Nothing that is due fits in {hours(stop_hours)}. The shortest job takes {hours(shortest)}."
        if all(package.left_out == "not_worth_it" for package in allowed):
            return "Nothing that is due is yet worth what comes with it. Each row says why."
        return "Nothing that is due can be done at this stop. Each row says why."
    if due:
        return "Everything that is due is ruled out."
    if not packages:
        return "This unit has no packages yet."
    if (unknown := sum(package.status == "needs_data" for package in packages)) == len(packages):
        return "No advice yet: every package is short of data."
    if unknown:
        return f"Nothing is known to be due, but {count(unknown, 'package')} cannot be judged for lack of data."
    if unproven := sum(package.section == "unproven" for package in packages):
        return f"Nothing is known to be due, but the evidence on {count(unproven, 'package')} is too thin to be sure."
    if dates := [package.due_from for package in packages if package.due_from]:
        return f"Nothing is worth doing at this stop. The next package falls due on {day(min(dates))}."
    return "Nothing is worth doing at this stop."
