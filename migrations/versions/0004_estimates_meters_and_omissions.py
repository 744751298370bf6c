"""Estimates, meters and omissions"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "readings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("meter_reading", sa.Double(), nullable=False),
        sa.Column("new_meter", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_readings_unit_id"),
        sa.PrimaryKeyConstraint("id", name="pk_readings"),
        sa.UniqueConstraint("unit_id", "date", name="uq_readings_unit_id_date"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "omissions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("component_id", sa.Integer(), nullable=False),
        sa.Column("left_out_because", sa.Text(), nullable=False),
        sa.Column("keep_as_survivor", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["component_id"], ["components.id"], name="fk_omissions_component_id"),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_omissions_unit_id"),
        sa.PrimaryKeyConstraint("id", name="pk_omissions"),
        sa.UniqueConstraint("component_id", "date", name="uq_omissions_component_id_date"),
        sqlite_autoincrement=True,
    )
    op.add_column("components", sa.Column("mean_life_usage", sa.Double(), nullable=True))
    op.add_column("types", sa.Column("ages_by", sa.Text(), server_default="days", nullable=False))
    op.add_column("types", sa.Column("lifetime_family", sa.Text(), server_default="weibull", nullable=False))
    op.add_column("types", sa.Column("mean_life_days", sa.Double(), nullable=True))
    op.add_column("types", sa.Column("mean_life_usage", sa.Double(), nullable=True))
    op.add_column("types", sa.Column("shape", sa.Double(), nullable=True))
    op.add_column("types", sa.Column("confidence", sa.Text(), nullable=True))
    op.add_column("units", sa.Column("meter", sa.Text(), nullable=True))
