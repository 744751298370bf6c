from typing import Literal

from pydantic import BaseModel, Field


class Life(BaseModel):
    """The Weibull lifetime that plans use for a component, and where it comes from."""

    source: Literal["estimate", "blend", "fit"]
    shape: float
    scale: float = Field(description="In days.")
    mean_life_days: float
    failures: int = Field(description="The failures that it rests on.")
    lives: int = Field(description="The lives that it rests on, ended by failure or not. A patch starts another.")
    shape_low: float | None = Field(default=None, description="With `shape_high`, a fit's 95% limits.")
    shape_high: float | None = None
