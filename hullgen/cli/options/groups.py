"""Options that come as a group. A command names the group's dataclass once, and gets its fields as options."""

import inspect
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any, get_type_hints


def with_groups(command: Callable[..., Any]) -> Callable[..., Any]:
    """The command as typer must see it: with each parameter that is a dataclass spread out into its fields."""
    groups = {name: kind for name, kind in get_type_hints(command).items() if name != "return" and is_dataclass(kind)}
    parameters = []
    for parameter in inspect.signature(command, eval_str=True).parameters.values():
        if parameter.name not in groups:
            parameters.append(parameter.replace(kind=parameter.KEYWORD_ONLY))
            continue
        kinds = get_type_hints(groups[parameter.name], include_extras=True)
        parameters += [
            inspect.Parameter(each.name, parameter.KEYWORD_ONLY, default=each.default, annotation=kinds[each.name])
            for each in fields(groups[parameter.name])
        ]

    @wraps(command)
    def spread(**options: Any) -> Any:
        gathered = {
            name: group(**{each.name: options.pop(each.name) for each in fields(group)})  # type: ignore[operator]
            for name, group in groups.items()
        }
        return command(**options, **gathered)

    spread.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return spread
