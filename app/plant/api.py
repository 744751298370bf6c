from app.core.register.api import register_api
from app.core.web.routing import Router
from app.plant.service import COMPONENTS, PACKAGES, SETUPS, TIES, TRADES, TYPES, UNITS

router = Router()
for register in (UNITS, PACKAGES, COMPONENTS, TYPES, TRADES, SETUPS, TIES):
    router.include_router(register_api(register))
