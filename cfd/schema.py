"""The base of the two JSON files, which come back from other machines and are never trusted."""

import json
from pathlib import Path
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from cyclones.errors import InputError

MAX_BYTES = 200_000

Positive = Annotated[float, Field(ge=1e-12, le=1e12)]
Number = Annotated[float, Field(ge=-1e6, le=1e6)]


class FileModel(BaseModel):
    model_config = ConfigDict(strict=True, extra="forbid", allow_inf_nan=False, frozen=True)

    @classmethod
    def load(cls, path: Path) -> Self:
        with path.open("rb") as file:
            return cls.parse(file.read(MAX_BYTES + 1), str(path))

    @classmethod
    def parse(cls, content: bytes, field: str) -> Self:
        """`field` is what a refusal names."""
        if len(content) > MAX_BYTES:
            raise InputError(field, f"The file is larger than {MAX_BYTES // 1000} kB, so CycloneDesk did not write it.")
        try:
            return cls.model_validate_json(content.decode(json.detect_encoding(content), errors="replace"))
        except ValidationError as error:
            first = error.errors()[0]
            where = ".".join(map(str, first["loc"]))
            fault = f"{where[:80]!a}: {first['msg']}" if where else first["msg"]
            raise InputError(field, f"The file is not as `cyclonedesk cfd` writes it ({fault}).") from None
