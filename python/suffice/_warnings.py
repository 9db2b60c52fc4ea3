"""A verb's warnings are raised as Python warnings, and also listed in its result."""

import functools
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Returned = TypeVar("_Returned")

_given: ContextVar[list[str]] = ContextVar("warnings")


def warn(message: str) -> None:
    """The readers call this."""
    _given.get([]).append(message)
    warnings.warn(message, stacklevel=2)


def lists_warnings(verb: Callable[_Arguments, _Returned]) -> Callable[_Arguments, _Returned]:
    @functools.wraps(verb)
    def call(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Returned:
        of_reading: list[str] = []
        token = _given.set(of_reading)
        try:
            result = verb(*arguments, **options)
        finally:
            _given.reset(token)
        # The solutions for a family share one list.
        first: Any = result[0] if isinstance(result, list) else result
        for message in first.warnings:
            warnings.warn(message, stacklevel=2)
        first.warnings[:0] = of_reading
        return result

    return call
