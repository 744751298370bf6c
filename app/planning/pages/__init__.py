"""The planner's pages."""

from app.core.web.routing import Router
from app.planning.pages import frame, overview, plan, saved, setup

router = Router()
for module in (frame, overview, plan, saved, setup):
    router.include_router(module.router)
