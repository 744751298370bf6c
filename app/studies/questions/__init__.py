"""The registry. A new model is a module here, and its place in this list."""

from typing import Any

from app.core.errors import NotFoundError
from app.studies.base.model import Model
from app.studies.questions.age import AgeModel
from app.studies.questions.block import BlockModel
from app.studies.questions.buffer import BufferModel
from app.studies.questions.condition import ConditionModel
from app.studies.questions.doubtful import DoubtfulModel
from app.studies.questions.economic_life import EconomicLifeModel
from app.studies.questions.group import GroupModel
from app.studies.questions.inspection import InspectionModel
from app.studies.questions.minimal_repair import MinimalRepairModel
from app.studies.questions.pair import PairModel
from app.studies.questions.run_to_failure import RunToFailureModel
from app.studies.questions.standby import StandbyModel
from app.studies.questions.supply import SupplyModel
from app.studies.questions.two_parts import TwoPartsModel
from app.studies.questions.wear import WearModel

_IN_ORDER: tuple[type[Model[Any]], ...] = (
    AgeModel,
    BlockModel,
    MinimalRepairModel,
    InspectionModel,
    RunToFailureModel,
    WearModel,
    EconomicLifeModel,
    GroupModel,
    TwoPartsModel,
    ConditionModel,
    StandbyModel,
    PairModel,
    DoubtfulModel,
    BufferModel,
    SupplyModel,
)
MODELS = {model.name: model for model in _IN_ORDER}


def get_model(name: str) -> type[Model[Any]]:
    if name not in MODELS:
        raise NotFoundError(f"There is no model “{name}”. There are {', '.join(MODELS)}.")
    return MODELS[name]
