"""The web application: every feature's pages and API, put together."""

from importlib.metadata import version

from fastapi import Depends, FastAPI, Request, Response
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.staticfiles import StaticFiles
from sqlalchemy import select

from app.core.database import Database
from app.core.resources import folder
from app.core.web.limits import BodyLimit
from app.core.web.problems import PROBLEM_RESPONSES, install_problems
from app.core.web.routing import KeepEscapedSlashes, Transaction
from app.core.web.templating import render
from app.history import api as history_api
from app.history import pages as history_pages
from app.planning import api as planning_api
from app.planning import pages as planning_pages
from app.planning.pages.overview import offer_units
from app.plant import api as plant_api
from app.plant import pages as plant_pages


def create_app(database: Database, *, demo: bool = False) -> FastAPI:
    app = FastAPI(
        title="Stopwise",
        version=version("stopwise"),
        summary="What to maintain when a unit stops for a few hours.",
        docs_url=None,  # FastAPI's own pages fetch their scripts from the internet
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.database = database
    app.state.demo = demo
    app.add_middleware(BodyLimit)
    app.add_middleware(KeepEscapedSlashes)
    app.add_middleware(GZipMiddleware, compresslevel=3)
    app.mount("/static", StaticFiles(directory=folder("static")))

    for api in (planning_api, plant_api, history_api):
        app.include_router(api.router, prefix="/api/v1", responses=PROBLEM_RESPONSES)
    for pages in (planning_pages, plant_pages, history_pages):
        app.include_router(pages.router, include_in_schema=False, dependencies=[Depends(offer_units)])

    @app.get("/healthz", include_in_schema=False)
    def health(session: Transaction) -> dict[str, str]:
        session.execute(select(1))
        return {"status": "ok"}

    @app.get("/docs", include_in_schema=False, dependencies=[Depends(offer_units)])
    def api_docs(request: Request) -> Response:
        return render(request, "core/api_docs.html")

    install_problems(app)
    return app
