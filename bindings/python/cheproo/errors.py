"""PhreeqcRM's status codes, and the exceptions that stand for them."""

import re

IRM_OK = 0
IRM_OUTOFMEMORY = -1
IRM_BADVARTYPE = -2
IRM_INVALIDARG = -3
IRM_INVALIDROW = -4
IRM_INVALIDCOL = -5
IRM_BADINSTANCE = -6
IRM_FAIL = -7


class CheprooError(RuntimeError):
    """A call failed. `status` is PhreeqcRM's code for it, and `code` is cheproo's, such as `UNKNOWN_COLUMN`."""

    def __init__(self, message: str, status: int = IRM_FAIL) -> None:
        super().__init__(message)
        self.status = status
        found = re.search(r"\b(?!ERROR:)([A-Z][A-Z_]{3,})(?: at |: )", message)
        self.code = found[1] if found else ""


class InputError(CheprooError):
    """An argument or the problem is wrong."""


class NodeError(CheprooError):
    """Node.js could not be started, or has ended."""
