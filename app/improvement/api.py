from typing import Annotated

from fastapi import Query

from app.core.register.api import register_api
from app.core.web.routing import Router
from app.core.web.transaction import Transaction
from app.improvement.loss import Loss, LossQuery, work_out_loss
from app.improvement.registers import REGISTERS
from app.improvement.schemas import CaseReport
from app.improvement.service import case_report

router = Router()
for register in REGISTERS:
    router.include_router(register_api(register))


@router.get("/cases/{case:code}/report", tags=["Cases"])
def get_case_report(case: str, session: Transaction) -> CaseReport:
    """Its phase and evidence, its failure modes and remedies in rank, and its follow-up."""
    return case_report(session, case)


@router.get("/production-loss", tags=["Cases"])
def get_production_loss(query: Annotated[LossQuery, Query()]) -> Loss:
    """What an hour of standstill costs. It holds for a bottleneck whose whole output can be sold."""
    return work_out_loss(query)
