"""A MkDocs hook that lists every public name for mkdocstrings, at the module that holds it."""

import inspect
import typing
from collections.abc import Iterable, Iterator

import exporters
import hullgen

MARKER = "<!-- generated: api -->"
PACKAGES = (hullgen, exporters)


def on_page_markdown(markdown: str, **_: object) -> str:
    if MARKER not in markdown:
        return markdown
    public = {package.__name__: [getattr(package, name) for name in package.__all__] for package in PACKAGES}
    everything = [each for objects in public.values() for each in objects]
    blocks = [block for name, objects in public.items() for block in (f"## {name}", *_entries(objects))]
    blocks += ["## Results", "What the functions above return, with its parts. These classes may be renamed or moved."]
    blocks += _entries(_results(everything))
    return markdown.replace(MARKER, "\n\n".join(blocks))


def _entries(objects: Iterable[typing.Any]) -> Iterator[str]:
    for each in sorted(objects, key=lambda each: (each.__name__.lower(), each.__module__)):
        # A class has many fields, so each gets one line.
        options = "\n    options: {separate_signature: false}" if inspect.isclass(each) else ""
        yield f"::: {each.__module__}.{each.__qualname__}{options}"


def _results(public: list[typing.Any]) -> set[type]:
    """Our classes that public functions return, and those in their fields."""
    found: set[type] = set()
    hints = [inspect.signature(each).return_annotation for each in public if inspect.isfunction(each)]
    while hints:
        hint = hints.pop()
        hints += typing.get_args(hint)
        ours = inspect.isclass(hint) and hint.__module__.partition(".")[0] in ("hullgen", "exporters")
        if ours and hint not in found and hint not in public and not hint.__name__.startswith("_"):
            found.add(hint)
            hints += [kind for name, kind in inspect.get_annotations(hint).items() if not name.startswith("_")]
    return found
