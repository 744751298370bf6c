"""Who is acting, and what their role lets them do."""

from dataclasses import dataclass
from typing import Literal, get_args

from app.core.errors import ForbiddenError

# Each may do all that those before it may.
Role = Literal["viewer", "planner", "manager", "admin"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True)
class Actor:
    name: str  # as the change log shows it
    role: Role
    request: str | None = None  # the id of the request or job, as the server's log shows it

    def may(self, role: Role) -> bool:
        return ROLES.index(self.role) >= ROLES.index(role)

    def require(self, role: Role, what: str = "This") -> None:
        if not self.may(role):
            raise ForbiddenError(f"{what} takes the role {role}, and yours is {self.role}.")


STOPWISE = Actor("Stopwise itself", "admin")
