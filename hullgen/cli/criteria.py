"""hullgen criteria"""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullgen.cli.options.common import Json
from hullgen.cli.terminal import print_json, print_notes, say

if TYPE_CHECKING:
    from hullgen.stability.criteria import CriteriaSet
    from hullgen.stability.rules import Rule


def criteria(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[SET]...", help="Names or .toml files; all built-in sets by default.")
    ] = None,
    json: Json = False,
) -> None:
    """The sets of rules for --criteria, in 'hullgen stability' and 'hullgen flooding'."""
    from hullgen.stability.criteria import AFTER_DAMAGE, BUILT_IN, find_criteria

    records = [_record(each) for each in find_criteria(names or (*BUILT_IN, *AFTER_DAMAGE), damaged=None)]
    if json:
        print_json({"criteria": records})
        return
    for number, record in enumerate(records):
        if number:
            say()
        say(f"{record['name']}: {record['title']}")
        lines = [(rule["name"], _requirement(rule), rule["rule"]) for rule in record["rules"]]
        name_width, limit_width, _ = (max(map(len, column)) for column in zip(*lines, strict=True))
        for name, limit, source in lines:
            say(f"  {name:<{name_width}}  {limit:<{limit_width}}  {source}")
        if names:
            remarks = (f"{rule['name']}: {rule['note']}" for rule in record["rules"] if rule["note"])
            print_notes([f"Source: {record['source']}", *remarks, *record["notes"]])


def _record(chosen: "CriteriaSet") -> dict[str, Any]:
    about = {"name": chosen.name, "title": chosen.title, "source": chosen.source}
    return {**about, "rules": [_rule_record(rule) for rule in chosen.rules], "notes": list(chosen.notes)}


def _rule_record(rule: "Rule") -> dict[str, Any]:
    from hullgen.stability.rules import QUANTITIES

    figures = {key: getattr(rule, key) for key in ("quantity", "comparison", "limit", "of", "plus", "note")}
    return {"name": rule.name, "rule": rule.source, **figures, "unit": QUANTITIES[rule.quantity].unit}


def _requirement(rule: dict[str, Any]) -> str:
    unit = f"x {rule['of'].replace('_', ' ')}" if rule["of"] else rule["unit"]
    added = f" + {rule['plus'].replace('_', ' ')}" if rule["plus"] else ""
    return f"{rule['comparison']} {rule['limit']:g} {unit}{added}"
