from fastapi import APIRouter

from app.core.register.api import register_api
from app.plant.service import COMPONENTS, PACKAGES, TYPES, UNITS

router = APIRouter()
for register in (UNITS, PACKAGES, COMPONENTS, TYPES):
    router.include_router(register_api(register))
