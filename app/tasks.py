"""Every kind of background job."""

from app.exchange.tasks import IMPORT
from app.planning.tasks import RECOMPUTE

TASKS = {task.name: task for task in (IMPORT, RECOMPUTE)}
