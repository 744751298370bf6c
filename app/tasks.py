"""Every kind of background job."""

from app.exchange.drafts.tasks import IMPORT_DRAFT, REVIEW_DRAFT
from app.exchange.importing.tasks import IMPORT, UNDO
from app.exchange.rules.tasks import APPLY_RULES
from app.planning.simulation.comparison import COMPARE, WHAT_IF
from app.planning.simulation.outlook import OUTLOOK
from app.planning.tasks import RECOMPUTE
from app.studies.tasks import STUDY

TASKS = {
    task.name: task
    for task in (IMPORT, REVIEW_DRAFT, IMPORT_DRAFT, UNDO, APPLY_RULES, RECOMPUTE, COMPARE, WHAT_IF, OUTLOOK, STUDY)
}
