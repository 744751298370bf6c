from app.core.register.pages import register_pages
from app.core.register.screen import Screen
from app.core.web.routing import Router
from app.plant.service import COMPONENTS, PACKAGES, TYPES, UNITS

_TABS = ("units", "packages", "components", "types")

_UNITS = Screen(
    UNITS,
    _TABS,
    about="A unit is equipment that stops as a whole: a turbine, a line, a machine.",
    columns={
        "unit": "Unit",
        "name": "Name",
        "mean_days_between_stops": "Days between stops",
        "stop_hours": "Stop hours",
        "production_loss_per_hour": "Loss per hour",
        "retired_on": "Retired",
    },
    sections={"mean_days_between_stops": "Stops", "observed_from": "Records", "meter": "Use"},
    deletes_too="Its packages and components go with it.",
    own_page=True,  # it shows limits, so planning has it
)
_PACKAGES = Screen(
    PACKAGES,
    _TABS,
    about="A package is a planned job that renews one or more components of a unit.",
    columns={"package": "Package", "unit": "Unit", "name": "Name", "hours": "Hours", "cost": "Cost"},
    own_page=True,
)
_COMPONENTS = Screen(
    COMPONENTS,
    _TABS,
    about="A component is one position in a unit that can fail.",
    columns={
        "component": "Component",
        "unit": "Unit",
        "package": "Package",
        "type": "Type",
        "on_failure": "On failure",
        "failure_cost": "Failure cost",
        "failure_downtime_hours": "Downtime hours",
        "mean_life_days": "Estimated life, days",
    },
    sections={"on_failure": "When it fails", "mean_life_days": "An estimate of its own, in place of its type's"},
    companion="lifetimes/component_links.html",
    related={"event": "planner"},
)
_TYPES = Screen(
    TYPES,
    _TABS,
    about="A type groups components that are alike enough to share a lifetime, across units.",
    columns={"type": "Type", "name": "Name", "ages_by": "Ages by"},
    sections={"mean_life_days": "Estimate of its life"},
    own_page=True,  # it shows the lifetime, so lifetimes has it
)

SCREENS = (_UNITS, _PACKAGES, _COMPONENTS, _TYPES)

router = Router()
for screen in SCREENS:
    router.include_router(register_pages(screen))
