"""The planner's pages."""

from app.core.web.routing import Router
from app.planning.pages import overview, plan, saved

router = Router()
for module in (overview, plan, saved):
    router.include_router(module.router)
