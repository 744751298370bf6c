"""Plant, history and plans"""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "derived",
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("result", sa.JSON(), nullable=False),
        sa.Column("made_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("fingerprint", name="pk_derived"),
    )
    op.create_index("ix_derived_made_at", "derived", ["made_at"])
    op.create_table(
        "types",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_types"),
        sa.UniqueConstraint("code", name="uq_types_code"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "units",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("production_loss_per_hour", sa.BigInteger(), nullable=True),
        sa.Column("mean_days_between_stops", sa.Double(), nullable=True),
        sa.Column("stop_interval_cv", sa.Double(), nullable=False),
        sa.Column("stop_hours", sa.Double(), nullable=True),
        sa.Column("observed_from", sa.DateTime(), nullable=True),
        sa.Column("observed_to", sa.DateTime(), nullable=True),
        sa.Column("retired_on", sa.DateTime(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_units"),
        sa.UniqueConstraint("code", name="uq_units_code"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "packages",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("cost", sa.BigInteger(), nullable=False),
        sa.Column("hours", sa.Double(), nullable=False),
        sa.Column("last_done", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_packages_unit_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name="pk_packages"),
        sa.UniqueConstraint("unit_id", "code", name="uq_packages_unit_id_code"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "stops",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("hours", sa.Double(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_stops_unit_id"),
        sa.PrimaryKeyConstraint("id", name="pk_stops"),
        sa.UniqueConstraint("unit_id", "date", name="uq_stops_unit_id_date"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "components",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("package_id", sa.Integer(), nullable=True),
        sa.Column("type_id", sa.Integer(), nullable=True),
        sa.Column("on_failure", sa.Text(), nullable=False),
        sa.Column("failure_cost", sa.BigInteger(), nullable=True),
        sa.Column("failure_downtime_hours", sa.Double(), nullable=True),
        sa.Column("mean_life_days", sa.Double(), nullable=True),
        sa.Column("shape", sa.Double(), nullable=True),
        sa.Column("confidence", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["package_id"], ["packages.id"], name="fk_components_package_id"),
        sa.ForeignKeyConstraint(["type_id"], ["types.id"], name="fk_components_type_id"),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_components_unit_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name="pk_components"),
        sa.UniqueConstraint("unit_id", "code", name="uq_components_unit_id_code"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_components_package_id", "components", ["package_id"])
    op.create_index("ix_components_type_id", "components", ["type_id"])
    op.create_table(
        "plans",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("hours", sa.Double(), nullable=False),
        sa.Column("saving", sa.Double(), nullable=False),
        sa.Column("selected_count", sa.Integer(), nullable=False),
        sa.Column("figures", sa.JSON(), nullable=False),
        sa.Column("figures_digest", sa.Text(), nullable=False),
        sa.Column("package_ids", sa.JSON(), nullable=False),
        sa.Column("stop_id", sa.Integer(), nullable=True),
        sa.Column("made_stop", sa.Boolean(), nullable=False),
        sa.Column("report_digest", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["stop_id"], ["stops.id"], name="fk_plans_stop_id"),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_plans_unit_id"),
        sa.PrimaryKeyConstraint("id", name="pk_plans"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_plans_stop_id", "plans", ["stop_id"])
    op.create_index("ix_plans_unit_id", "plans", ["unit_id"])
    op.create_table(
        "events",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("component_id", sa.Integer(), nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("renewed", sa.Boolean(), nullable=False),
        sa.Column("cost", sa.BigInteger(), nullable=True),
        sa.Column("downtime_hours", sa.Double(), nullable=True),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.Column("description", sa.Text(), nullable=True),
        sa.Column("reference", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["component_id"], ["components.id"], name="fk_events_component_id"),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_events_unit_id"),
        sa.PrimaryKeyConstraint("id", name="pk_events"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_events_component_id_date", "events", ["component_id", "date"])
    op.create_index("ix_events_date", "events", ["date"])
    op.create_index("ix_events_unit_id_date", "events", ["unit_id", "date"])
    op.create_table(
        "plan_work",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("plan_id", sa.Integer(), nullable=False),
        sa.Column("package_id", sa.Integer(), nullable=True),
        sa.Column("package", sa.Text(), nullable=False),
        sa.Column("hours", sa.Double(), nullable=False),
        sa.Column("cost", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["package_id"], ["packages.id"], name="fk_plan_work_package_id", ondelete="SET NULL"),
        sa.ForeignKeyConstraint(["plan_id"], ["plans.id"], name="fk_plan_work_plan_id"),
        sa.PrimaryKeyConstraint("id", name="pk_plan_work"),
    )
    op.create_index("ix_plan_work_package_id", "plan_work", ["package_id"])
    op.create_index("ix_plan_work_plan_id", "plan_work", ["plan_id"])
    op.create_table(
        "plan_events",
        sa.Column("event_id", sa.Integer(), nullable=False),
        sa.Column("plan_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["event_id"], ["events.id"], name="fk_plan_events_event_id", ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["plan_id"], ["plans.id"], name="fk_plan_events_plan_id"),
        sa.PrimaryKeyConstraint("event_id", name="pk_plan_events"),
    )
    op.create_index("ix_plan_events_plan_id", "plan_events", ["plan_id"])
