"""An object that lives in a Node process."""

import itertools
import os
import sys
from typing import Any, TypeVar

from ._process import NodeProcess
from .errors import IRM_INVALIDARG, CheprooError, InputError, NodeError

RemoteT = TypeVar("RemoteT", bound="Remote")

# The error handler modes of PhreeqcRM.
RETURN, RAISE, EXIT = range(3)

_serials = itertools.count()


class Remote:
    _process: NodeProcess
    _object = 0
    _owns_process = False
    _error_handler_mode = RETURN

    def _create(self, name: str, *arguments: object) -> None:
        """Makes the object in a process of its own."""
        self._process, self._owns_process, self._object = NodeProcess(), True, next(_serials)
        try:
            self._object = int(self._value(name, *arguments))
        except CheprooError:
            self._process.close()
            raise

    def _spawn(self, kind: type[RemoteT], name: str, *arguments: object) -> RemoteT:
        """The object that a call makes in this one's process."""
        mode, made = self._error_handler_mode, kind.__new__(kind)
        made._process, made._object = self._process, int(self._value(name, *arguments))
        self._error_handler_mode = mode
        return made

    def _value(self, name: str, *arguments: object) -> Any:
        try:
            answer = self._process.exchange([name, self._object, os.getcwd(), *arguments])
        except NodeError as error:
            if "GetErrorString" not in name:
                raise
            return f"ERROR: {error}\n" if name.endswith("String") else 0
        status, self._error_handler_mode, value = int(answer[0]), int(answer[1]), answer[4]
        if status >= 0:
            return value
        if self._error_handler_mode == EXIT:
            sys.exit(4)
        raise (InputError if status == IRM_INVALIDARG else CheprooError)(value or name, status)

    def _count(self, name: str, *arguments: object) -> int:
        """The call's result, or its error code if the host has not asked for exceptions."""
        try:
            return int(self._value(name, *arguments) or 0)
        except CheprooError as error:
            if self._error_handler_mode != RETURN:
                raise
            if isinstance(error, NodeError):
                print(f"ERROR: {name}: {error}", file=sys.stderr)
            return error.status

    def _status(self, name: str, *arguments: object) -> int:
        return min(self._count(name, *arguments), 0)

    def _destroy(self, name: str) -> None:
        try:
            if self._object:
                self._value(name)
        except NodeError:
            pass
        finally:
            self._object = 0
            if self._owns_process:
                self._process.close("it was closed")

    def close(self) -> None:
        raise NotImplementedError

    def __enter__(self: RemoteT) -> RemoteT:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
