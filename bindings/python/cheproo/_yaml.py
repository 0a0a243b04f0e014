"""A list of calls, as PhreeqcRM's YAML files hold it."""

import json
import re

import numpy as np

from ._protocol import Text


def _flow(value: object) -> str:
    """JSON is YAML, but YAML 1.1 takes a number for text unless its exponent follows a decimal point."""
    if isinstance(value, np.ndarray):
        return f"[{', '.join(map(_flow, value.tolist()))}]"
    written = json.dumps(value, ensure_ascii=False, allow_nan=False)
    return re.sub(r"^(-?\d+)e", r"\1.0e", written)


class YamlDocument:
    def __init__(self) -> None:
        self._lines: list[str] = []

    def Clear(self) -> None:
        self._lines.clear()

    def WriteYAMLDoc(self, file_name: Text) -> None:
        with open(file_name, "w", encoding="utf-8") as file:
            file.writelines(self._lines)

    def _add(self, key: str, /, **arguments: object) -> None:
        self._lines += [f"- key: {key}\n", *(f"  {name}: {_flow(value)}\n" for name, value in arguments.items())]
