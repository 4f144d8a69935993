"""How a function or a command may be called, and which changes to that would break a caller."""

import inspect

PREFIXES = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}


def signature_of(function):
    """Its parameters as Python writes them, less types and default values: ["hull", "*", "kg="]."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception class
        return ["*args"]
    words = []
    for each in parameters:
        if each.kind == each.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        words.append(PREFIXES.get(each.kind, "") + each.name + ("" if each.default is each.empty else "="))
    if unnamed := sum(each.kind == each.POSITIONAL_ONLY for each in parameters):
        words.insert(unnamed, "/")
    return words


def signature_breaks(old, new):
    """Why some call that fitted `old` does not fit `new`. The order of keyword-only parameters matters to no call."""
    (old_places, old_keywords), (new_places, new_keywords) = _ways_to_pass(old), _ways_to_pass(new)
    breaks = [
        f"{name} is not argument {place + 1}"
        for place, name in enumerate(old_places)
        if new_places[place : place + 1] != [name]
    ]
    breaks += [f"{name} is not taken by keyword" for name in old_keywords if name not in new_keywords]
    return breaks + [f"{word} has become required" for word in new if word.isidentifier() and word not in old]


def _ways_to_pass(words):
    """The names that are taken by position, and those that are taken by keyword."""
    names = ["**" if word.startswith("**") else word.rstrip("=") for word in words]
    star = next((place for place, name in enumerate(names) if name.startswith("*")), len(names))
    places = [name for name in names[:star] if name != "/"]
    if any(name[0] == "*" and name[1:].isidentifier() for name in names):
        places.append("*args")
    named = names[names.index("/") + 1 :] if "/" in names else names
    return places, [name for name in named if name == "**" or name.isidentifier()]


def public_signatures():
    import exporters
    import hullgen

    return {
        f"{package.__name__}.{name}": signature_of(getattr(package, name))
        for package in (hullgen, exporters)
        for name in package.__all__
        if callable(getattr(package, name))
    }


def command_signatures():
    """The arguments and options of every command: {"hullgen gz": ["<1>!", "--kg=", "--json"]}."""
    import typer

    from hullgen.cli.main import make_app

    found = {}

    def visit(name, command):
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        found[name] = [f"<{place}>{_marks(each)}" for place, each in enumerate(arguments, 1)]
        for option in (each for each in command.params if each.param_type_name == "option"):
            for flags in filter(None, (option.opts, option.secondary_opts)):
                found[name].append("|".join(flags) + ("" if option.is_flag else "=") + _marks(option))
        for word, child in getattr(command, "commands", {}).items():
            visit(f"{name} {word}", child)

    visit("hullgen", typer.main.get_command(make_app()))
    return found


def _marks(parameter):
    return ("..." if parameter.multiple or parameter.nargs != 1 else "") + ("!" if parameter.required else "")


def command_breaks(old, new):
    """Why some command line that fitted `old` does not fit `new`."""
    breaks = [f"{was} is gone or has changed" for was in old if not any(_stands_for(now, was) for now in new)]
    required = [was for was in old if was.endswith("!")]
    return breaks + [
        f"{now} has become required"
        for now in new
        if now.endswith("!") and not any(_stands_for(now, was) for was in required)
    ]


def _stands_for(new, old):
    """It has all the old spellings, takes a value if the old one did, and may be repeated if the old one might."""
    spellings = [set(word.rstrip("=.!").split("|")) for word in (new, old)]
    return spellings[0] >= spellings[1] and ("=" in new) == ("=" in old) and ("..." in new or "..." not in old)
