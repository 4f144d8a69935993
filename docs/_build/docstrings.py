"""A Griffe extension that turns our docstrings and field comments into Markdown.

Griffe's own parsers cannot read a line that describes several arguments, such as `speed, heading: ...`.
"""

import re

import griffe

ARGUMENT = re.compile(r"^ {0,4}([a-z_*][\w*]*(?:, [a-z_]\w*)*): ", re.MULTILINE)


class PlainDocstrings(griffe.Extension):
    def on_instance(self, *, obj: griffe.Object, **_: object) -> None:
        if obj.docstring:
            first, *paragraphs = obj.docstring.value.split("\n\n")
            obj.docstring.value = "\n\n".join([first, *map(_as_list, paragraphs)])

    def on_attribute_instance(self, *, attr: griffe.Attribute, **_: object) -> None:
        """A comment at the end of a field's line gives its unit or meaning."""
        if not attr.docstring and attr.lines and (comment := attr.lines[-1].partition("  # ")[2]):
            attr.docstring = griffe.Docstring(comment, parent=attr)


def _as_list(paragraph: str) -> str:
    """A paragraph of `name: meaning` lines as a list. Any other is left as it is."""
    arguments = re.sub(r"\A(Args|Attributes):\n", "", paragraph)
    if not ARGUMENT.match(arguments):
        return paragraph
    items = ARGUMENT.sub(lambda found: "- " + ", ".join(f"`{name}`" for name in found[1].split(", ")) + ": ", arguments)
    return re.sub(r"\n +", " ", items)
