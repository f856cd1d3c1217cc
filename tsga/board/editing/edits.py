"""The edits, as the route takes them. A moment is a date and time, or a number in the plan's unit."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

Text = Annotated[str, StringConstraints(max_length=10_000)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Cells = dict[str, Text]


class Request(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)


class Splice(Request):
    """Rows in place of `remove` rows from `at`, which counts from 0. With no `at` they are appended."""

    table: str
    at: int | None = Field(None, ge=0)
    remove: int = Field(0, ge=0)
    rows: list[Cells] = []


class Rows(Request):
    """Change tables. A cell that cannot be read is kept, and is among the scenario's problems."""

    type: Literal["rows"]
    splices: list[Splice] = Field(min_length=1)


class Step(Request):
    job: Text
    operation: Text


class Pin(Step):
    """Hold a step to a machine and a start. One that cannot hold is refused, with the cause."""

    type: Literal["pin"]
    machine: Text
    start: Text
    operator: Text | None = None


class Unpin(Step):
    type: Literal["unpin"]


class Now(Request):
    """Begin a morning: nothing new starts before this moment."""

    type: Literal["now"]
    now: Text


class StepReport(Step):
    rows: list[Cells] = Field(description="Of the progress table. None takes today's report back.")


class Report(Request):
    """Say how steps went, in place of what was said of them since the plan was made."""

    type: Literal["report"]
    steps: list[StepReport] = Field(min_length=1)


class Enquiry(Request):
    product: Name
    quantity: Name
    job: Name | None = Field(None, description="The order's name. By default, New order 1 or the like.")


class Order(Enquiry):
    """Add an order, with the parts that other orders of its product have."""

    type: Literal["order"]
    due: Text = ""
    weight: Text = ""


class Reading(Request):
    mapping: dict[str, Any] | None = Field(None, description="By default, that of the last import.")
    replaces: bool | None = Field(
        None, description="Drop all that the board has. By default, for another plant."
    )


class Import(Reading):
    """Take in uploaded files."""

    type: Literal["import"]
    upload: str


class Copy(Request):
    """Make a what-if of the plant."""

    type: Literal["copy"]
    name: Name


class Restore(Request):
    """Go back to an earlier plan, and to the tables that it was made from."""

    type: Literal["restore"]
    plan: int


class Plain(Request):
    """Load the example plant, adopt or drop a what-if, or take an edit back."""

    type: Literal["example", "adopt", "drop", "undo", "redo"]


Edit = Annotated[
    Rows | Pin | Unpin | Now | Report | Order | Import | Copy | Restore | Plain, Field(discriminator="type")
]
