"""Condition grades, buffer levels and saved studies"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    _dated(
        "grades",
        sa.Column("unit_id", sa.Integer(), _names("grades", "unit"), nullable=False, index=True),
        sa.Column("component_id", sa.Integer(), _names("grades", "component"), nullable=False),
        sa.Column("condition_grade", sa.Integer(), nullable=False),
        sa.Column("description", sa.Text()),
        of="component",
    )
    _dated(
        "levels",
        sa.Column("unit_id", sa.Integer(), _names("levels", "unit"), nullable=False),
        sa.Column("buffer_level", sa.Double(), nullable=False),
        of="unit",
    )
    subjects = ("unit", "package", "component", "type")
    _create(
        "studies",
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("name", "model", "saved_by")),
        *(sa.Column(name, sa.Text()) for name in ("notes", "adopted_by")),
        *(sa.Column(name, sa.JSON(), nullable=False) for name in ("inputs", "answer", "basis")),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("adopted_at", sa.DateTime()),
        *(sa.Column(f"{noun}_id", sa.Integer(), _names("studies", noun), index=True) for noun in subjects),
        sa.Column("case_id", sa.Integer(), _names("studies", "case", ondelete="SET NULL"), index=True),
    )


def _dated(table: str, *columns: sa.Column[Any], of: str) -> None:
    once = sa.UniqueConstraint(f"{of}_id", "date", name=f"uq_{table}_{of}_id_date")
    _create(table, sa.Column("date", sa.DateTime(), nullable=False), *columns, once)


def _create(table: str, *items: Any) -> None:
    own_id = sa.Column("id", sa.Integer(), nullable=False), sa.PrimaryKeyConstraint("id", name=f"pk_{table}")
    op.create_table(table, *own_id, *items, sqlite_autoincrement=True)


def _names(table: str, noun: str, ondelete: str | None = None) -> sa.ForeignKey:
    return sa.ForeignKey(f"{noun}s.id", name=f"fk_{table}_{noun}_id", ondelete=ondelete)
