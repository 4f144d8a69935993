import json
from pathlib import Path

import pytest

RIG = "--main-hoist 18 --main-foot 6 --foretriangle-height 20 --foretriangle-base 7"
FIN = "--fin-span 3 --fin-root-chord 4 --fin-tip-chord 3 --method holtrop"


def test_a_given_rig_sails_to_json_a_plot_and_a_pol_file(command):
    output = command(f"sails design.json {RIG} {FIN} --kg 2 --headings 0:180:90 --json --plot p.svg --pol p.pol")
    polar = json.loads(output.out)
    assert (polar["rig"]["kind"], polar["rig"]["sail_area"], polar["rig"]["assumed"]) == ("sloop", 54 + 70, False)
    assert polar["speed"][0][0] is None
    assert Path("p.pol").read_text().splitlines()[2].startswith(f"90\t{polar['speed'][0][1]:.2f}\t")
    assert "<svg" in Path("p.svg").read_text()


def test_the_table_names_what_is_assumed(command):
    text = command("sails box.stl --draft 1 --winds 12 --headings 90").out
    for words in ("Rig, assumed", "KG, assumed", "True wind 12 knots", "low-aspect-ratio"):
        assert words in text


def test_a_length_alone_gives_the_papers_sloop(command):
    assert "Jib perpendicular, LP" in command("sails --loa 14,25 --plot p.svg").out
    assert "<svg" in Path("p.svg").read_text()
    paper = json.loads(command("sails --loa 10 --json").out)
    assert (paper["dimensions"]["LP"], len(paper["points"])) == (pytest.approx(6.8), 18)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "give a HULL"),
        ("--loa 24", "from 9 to 20 m"),
        ("--loa 12 --kg 0", "does not go with --kg"),
        ("design.json --loa 12", "does not go with HULL"),
        (f"design.json {RIG} --mizzen-hoist 9", "lacks its mizzen foot (EY)"),
        ("design.json --fin-span 2 --fin-root-chord 2", "lacks --fin-tip-chord"),
        ("design.json --fin-span 2 --fin-root-chord 2 --fin-tip-chord 1 --drag 1", "not both"),
        ("design.json --winds -3", "wind speed must be"),
        ("box.stl", "give a draft or a displacement"),
    ],
)
def test_bad_input_gets_one_line(command, line, message):
    output = command(f"sails {line}", 2)
    assert not output.out
    assert message in output.err
    assert output.err.count("\n") == 1
