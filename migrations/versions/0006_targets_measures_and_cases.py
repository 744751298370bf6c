"""Targets, measures and improvement cases"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_index("ix_events_sums", "events", ["unit_id", "kind", "date", "component_id", "cost", "downtime_hours"])
    _count_done_packages()
    _create_panel()
    _create_cases()


def _count_done_packages() -> None:
    op.add_column("plans", sa.Column("done_count", sa.Integer(), server_default="0", nullable=False))
    plans = sa.table("plans", sa.column("id"), sa.column("figures", sa.JSON), sa.column("done_count"))
    work = sa.table("plan_work", sa.column("plan_id"), sa.column("package"))
    connection = op.get_bind()
    for plan_id in connection.scalars(sa.select(work.c.plan_id).distinct()).all():
        selected = connection.execute(sa.select(plans.c.figures).where(plans.c.id == plan_id)).scalar_one()["selected"]
        done = connection.scalars(sa.select(work.c.package).where(work.c.plan_id == plan_id))
        connection.execute(plans.update().where(plans.c.id == plan_id).values(done_count=len({*done} & {*selected})))


def _create_panel() -> None:
    _table(
        "targets",
        *_required(sa.Text(), "indicator"),
        *_optional(sa.Text(), "trade", "benchmark_source"),
        *_optional(sa.Integer(), "year"),
        *_optional(sa.Double(), "value", "benchmark"),
        _link("targets", "unit"),
    )
    _table(
        "measures",
        *_required(sa.Text(), "code", "name", "combined_by", "better"),
        *_optional(sa.Text(), "measured_in", "definition"),
        sa.UniqueConstraint("code", name="uq_measures_code"),
    )
    _table(
        "measurements",
        *_required(sa.DateTime(), "date"),
        *_required(sa.Double(), "value"),
        sa.Column(
            "measure_id", sa.Integer(), sa.ForeignKey("measures.id", name="fk_measurements_measure_id"), nullable=False
        ),
        _link("measurements", "unit"),
    )
    op.create_index("ix_measurements_measure_id_date", "measurements", ["measure_id", "date"])


def _create_cases() -> None:
    _table(
        "cases",
        *_required(sa.Text(), "code", "title", "indicator"),
        *_optional(sa.Text(), "problem", "cause", "procedure", "lessons"),
        *_required(sa.Date(), "first_day", "last_day"),
        *_optional(sa.Date(), "closed_on"),
        *_optional(sa.JSON(), "evidence"),
        *(_link("cases", noun) for noun in ("unit", "component", "package")),
        sa.UniqueConstraint("code", name="uq_cases_code"),
    )
    _of_a_case("factors", *_required(sa.Text(), "branch"), *_required(sa.Boolean(), "confirmed"))
    _of_a_case(
        "modes",
        *_optional(sa.Text(), "part", "effect"),
        *_optional(sa.Integer(), "severity", "occurrence", "detection"),
    )
    _of_a_case(
        "remedies",
        *_required(sa.BigInteger(), "annual_saving_low", "annual_saving_high", "investment", "extra_annual_cost"),
        *_required(sa.Double(), "depreciation_years"),
        *_required(sa.Boolean(), "chosen"),
    )
    _of_a_case(
        "actions",
        *_required(sa.Text(), "owner"),
        *_required(sa.Date(), "due_on"),
        *_optional(sa.Text(), "indicator"),
        *_optional(sa.Double(), "target"),
        *_optional(sa.Date(), "done_on"),
    )


def _table(name: str, *items: Any) -> None:
    key = sa.PrimaryKeyConstraint("id", name=f"pk_{name}")
    op.create_table(name, *_required(sa.Integer(), "id"), *items, key, sqlite_autoincrement=True)


def _of_a_case(name: str, *columns: sa.Column[Any]) -> None:
    case = sa.ForeignKey("cases.id", name=f"fk_{name}_case_id", ondelete="CASCADE")
    owner = sa.Column("case_id", sa.Integer(), case, nullable=False, index=True)
    _table(name, owner, *_required(sa.Text(), "name"), *columns)


def _link(table: str, noun: str) -> sa.Column[int]:
    return sa.Column(f"{noun}_id", sa.Integer(), sa.ForeignKey(f"{noun}s.id", name=f"fk_{table}_{noun}_id"), index=True)


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _optional(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]
