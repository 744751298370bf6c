"""A plan for the terminal."""

from app.core import wording
from app.planning.schemas import Plan, PlannedPackage


def plan_as_text(plan: Plan) -> str:
    lines = [f"{plan.unit} at {wording.moment(plan.at)}", *(f"ALERT: {alert}" for alert in plan.alerts), plan.headline]
    lines.append(f"{wording.figure(plan.hours_used)} of {wording.hours(plan.hours)} used.")
    if not plan.proven_best:
        lines.append("The search ran out of time, so a better set may exist.")
    if plan.cost_of_choices:
        lines.append(f"Your choices give up {wording.money(plan.cost_of_choices)}.")
    lines += [f"Warning: {warning}" for warning in plan.warnings]
    if plan.packages:
        width = max(len("Package"), *(len(package.package) for package in plan.packages))
        lines += ["", f"    {'Package':{width}}  {'Hours':>7}  {'Cost of waiting':>15}  Status"]
        lines += [
            f"{'[x]' if one.selected else '[ ]'} {one.package:{width}}  {wording.figure(one.hours):>7}  "
            f"{wording.money(one.cost_of_waiting):>15}  {one.summary}{_remark(one)}{_marks(one)}"
            for one in plan.packages
        ]
    if len(plan.lanes) > 1:
        lines.append("")
        for lane, packages in plan.lanes.items():
            slots = (f"{one.package} from {wording.hours(one.start_hour)}" for one in packages)
            lines.append(f"{lane}: {', '.join(slots) or 'free'}")
    return "\n".join(lines)


def _marks(package: PlannedPackage) -> str:
    marks = ["weak evidence"] * (package.weak and package.status != "run_to_failure")
    marks += ["extrapolated"] * package.extrapolated + ["worth a stop of its own"] * bool(package.own_stop_saving)
    if package.control_limit_days is not None and package.chance_it_pays is not None:
        marks.insert(0, f"limit {package.limit_range}")
    return f" ({'; '.join(marks)})" if marks else ""


def _remark(package: PlannedPackage) -> str:
    if package.pinned or package.ruled_out:
        return "; pinned" if package.pinned else "; ruled out"
    if package.left_out:
        return "; too long for this stop" if package.too_long else f"; {package.outcome.lower()}"
    return "; in spare hours" if package.worth_spare_hours else ""
