from fastapi import Request, Response

from app.core.web.routing import Router
from app.core.web.templating import render
from app.exchange.tables import TABLES

router = Router()


@router.get("/export")
def export_page(request: Request) -> Response:
    return render(request, "exchange/export.html", tables=TABLES)
