from app.core.web.routing import Router
from app.studies.pages import saved, solving
from app.studies.pages.saved import SCREEN

__all__ = ["SCREEN", "router"]

router = Router()
for module in (solving, saved):
    router.include_router(module.router)
