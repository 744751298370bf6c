"""The five JSON routes of a register."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Annotated, Any, TypeVar

from fastapi import APIRouter, Body, Query, Response
from sqlalchemy.orm import Session

from app.core.fields import Input
from app.core.paging import Page, PageQuery
from app.core.register.service import Register, Values
from app.core.web.routing import PathId, Transaction, url

Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])


def record_path(register: Register) -> str:
    return f"/{register.name}" + "".join("/{id}" if name == "id" else f"/{{{name}:code}}" for name in register.key)


def key_types(register: Register) -> dict[str, Any]:
    return {name: PathId if name == "id" else str for name in register.key}


def takes(**parameters: Any) -> Callable[[Endpoint], Endpoint]:
    """Tell FastAPI an endpoint's parameters, where their names and types depend on the register."""

    def declare(endpoint: Endpoint) -> Endpoint:
        declared = [Parameter(name, Parameter.KEYWORD_ONLY, annotation=kind) for name, kind in parameters.items()]
        vars(endpoint)["__signature__"] = Signature(declared)
        return endpoint

    return declare


def register_api(register: Register) -> APIRouter:
    router = APIRouter(tags=[register.name.title()])
    noun, path, key = register.noun, record_path(register), key_types(register)
    read: Any = register.read_schema

    def shown(values: Values) -> Any:
        return read.model_construct(**values)

    @router.get(f"/{register.name}", name=f"list_{register.name}", response_model=Page[read])
    @takes(session=Transaction, query=Annotated[register.query_schema, Query()])
    def list_records(session: Session, query: PageQuery) -> Any:
        page = register.page(session, query)
        return dict(page) | {"items": [shown(values) for values in page.items]}

    @router.post(f"/{register.name}", name=f"add_{noun}", response_model=read, status_code=201)
    @takes(fields=register.schema, session=Transaction, response=Response)
    def add(fields: Input, session: Session, response: Response) -> Any:
        values = register.create(session, fields)
        response.headers["Location"] = url("api", "v1", register.name, *(values[name] for name in key))
        return shown(values)

    @router.get(path, name=f"get_{noun}", response_model=read)
    @takes(session=Transaction, **key)
    def get(session: Session, **key: Any) -> Any:
        return shown(register.get(session, key))

    @router.patch(path, name=f"change_{noun}", response_model=read)
    @takes(changes=Annotated[Values, Body(json_schema_extra=_changes(register))], session=Transaction, **key)
    def change(changes: Values, session: Session, **key: Any) -> Any:
        """Changes the fields that are sent. `null` clears a field, or restores its default."""
        return shown(register.update(session, key, changes))

    @router.delete(path, name=f"delete_{noun}", status_code=204)
    @takes(session=Transaction, **key)
    def remove(session: Session, **key: Any) -> None:
        """Refused with 409 where history would be lost."""
        register.delete(session, key)

    return router


def _changes(register: Register) -> dict[str, Any]:
    """The JSON schema of a change: any of the record's fields, and no defaults."""
    properties = register.schema.model_json_schema()["properties"]
    for field in properties.values():
        field.pop("default", None)
    return {"properties": properties, "additionalProperties": False}
