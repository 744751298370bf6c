from app.studies.base.inputs import Cost, ask
from app.studies.base.replacement import Replacement, ReplacementInputs
from app.studies.base.scope import Scope, Values
from solvers import single


class BlockInputs(ReplacementInputs):
    preventive_cost: Cost = ask("Planned change", "For all the parts together.", section="Costs")


class BlockModel(Replacement[BlockInputs]):
    name = "block"
    question = "When should this part be changed?"
    title = "Block replacement"
    about = "Change all the parts on a fixed calendar, whatever their age, and each one when it fails."
    inputs = BlockInputs
    story = "Twelve spray nozzles last about 240 days each. Changing them all costs 1,200, and each failure 900."
    example = {
        "lifetime": {"mean_life_days": 240, "shape": 2.5},
        "preventive_cost": 1200,
        "failure_cost": 900,
        "units": 12,
        "today_interval_days": 180,
    }
    method = (
        "With an interval τ, the cost per day is [Cp + n·Cf·M(τ)] / τ. M is the renewal function: the failures of one "
        "position by then, repeat failures included.",
        "The curve can have many dips, and all can lose to never, so the whole of it is scanned.",
        "In whole periods, a failure is put right at the end of its period, and the block covers those of its last. "
        "Discounting is as in age replacement.",
    )
    assumptions = (
        "A change, planned or not, leaves the part as good as new.",
        "A failure does not move the calendar, and the parts fail independently.",
        "Costs are per year in service: the time that the work takes counts in the availability alone.",
    )
    source = "Arts (2014), Elementary Maintenance Models."
    departures = ("Discounting, the two requirements and the longest allowed interval are additions.",)

    kind = single.BlockReplacement
    action = "Renew every {}, whatever has failed in between."

    def is_long(self) -> bool:
        life = self.given.lifetime
        has_edges = bool(life.failure_free_days or life.cap_days) or life.family == "uniform"
        return has_edges and life.lifetime.cv < 0.1

    @classmethod
    def fill(cls, scope: Scope) -> Values | None:
        if not (part := scope.alike()):
            return None
        jobs = len(scope.parts) if scope.are_separate else 1
        return cls.known(scope, part) | {"preventive_cost": scope.preventive_cost and jobs * scope.preventive_cost}
