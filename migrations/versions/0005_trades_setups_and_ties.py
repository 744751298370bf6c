"""Trades, set-ups and ties"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "trades",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("teams", sa.Integer(), server_default="1", nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_trades_unit_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name="pk_trades"),
        sa.UniqueConstraint("unit_id", "code", name="uq_trades_unit_id_code"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "setups",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("cost", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_setups_unit_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name="pk_setups"),
        sa.UniqueConstraint("unit_id", "code", name="uq_setups_unit_id_code"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "ties",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("unit_id", sa.Integer(), nullable=False),
        sa.Column("package_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("other_package_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["unit_id"], ["units.id"], name="fk_ties_unit_id", ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["package_id"], ["packages.id"], name="fk_ties_package_id", ondelete="CASCADE"),
        sa.ForeignKeyConstraint(
            ["other_package_id"], ["packages.id"], name="fk_ties_other_package_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_ties"),
        sa.UniqueConstraint("package_id", "other_package_id", name="uq_ties_package_id_other_package_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_ties_unit_id", "ties", ["unit_id"])
    op.create_index("ix_ties_other_package_id", "ties", ["other_package_id"])
    op.add_column("units", sa.Column("stop_hours_cv", sa.Double(), server_default="0", nullable=False))
    op.add_column("units", sa.Column("teams", sa.Integer(), server_default="1", nullable=False))
    op.add_column("units", sa.Column("late_risk_percent", sa.Double(), server_default="10", nullable=False))
    op.add_column("types", sa.Column("in_stock", sa.Integer(), nullable=True))
    op.add_column("packages", sa.Column("legal_interval_days", sa.Double(), nullable=True))
    op.add_column("packages", sa.Column("fixed_interval_days", sa.Double(), nullable=True))
    # On SQLite, Alembic adds a foreign key only by copying the table and dropping the old one, which the rows that
    # name a package forbid. Both databases take the key as part of a new column.
    for column, table in (("trade_id", "trades"), ("setup_id", "setups")):
        key = f"CONSTRAINT fk_packages_{column} REFERENCES {table} (id)"
        op.execute(f"ALTER TABLE packages ADD COLUMN {column} INTEGER {key}")
        op.create_index(f"ix_packages_{column}", "packages", [column])
