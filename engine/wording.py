"""Messages name options as flags. A program should read them as it writes them."""

import re
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from engine.errors import StepsatError

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

_FLAG = r"(?<![\w'-])--(no-)?([a-z]+(?:-[a-z]+)*)(?: (order|textbook|watched|oldest|variable)\b)?"


def in_api_words(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    @wraps(function)
    def reworded(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
        try:
            return function(*arguments, **keywords)
        except StepsatError as error:
            message = re.sub(_FLAG, _as_keyword, str(error))
            error.args = (message.replace("true or false, without quotes", "True or False"),)
            raise

    return reworded


def _as_keyword(flag: re.Match[str]) -> str:
    value = "=False" if flag[1] else f"={flag[3]!r}" if flag[3] else ""
    return flag[2].replace("-", "_") + value
