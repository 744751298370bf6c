"""The planner's pages."""

from fastapi import APIRouter

from app.planning.pages import overview, plan, saved

router = APIRouter()
for module in (overview, plan, saved):
    router.include_router(module.router)
