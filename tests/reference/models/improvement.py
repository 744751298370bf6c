from solvers import improvement


def production_loss_per_hour(**fields):
    return {"loss_per_hour": improvement.production_loss_per_hour(**fields)}


def downtime_saving(**fields):
    return vars(improvement.downtime_saving(**fields))


def cost_benefit(options):
    remedies = [improvement.Remedy(**{key: one[key] for key in one if key != "name"}) for one in options]
    ranking = [options[place]["name"] for place in improvement.rank_remedies(remedies)]
    figures = {name: [getattr(one, name) for one in remedies] for name in ("annual_cost", "net_low", "net_high")}
    return figures | {"ranking": ranking, "best_option": ranking[0]}


MODELS = (
    production_loss_per_hour,
    downtime_saving,
    cost_benefit,
)
