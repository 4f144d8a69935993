"""Every command line and every call that a release took is still taken."""

import pytest

import hullgen
from hullgen.cli.main import run
from tests.release.pins import each_pinned
from tests.release.signatures import (
    command_breaks,
    command_signatures,
    public_signatures,
    signature_breaks,
    signature_of,
)


@pytest.fixture(scope="module")
def commands():
    return command_signatures()


@pytest.fixture(scope="module")
def signatures():
    return public_signatures()


@each_pinned("commands")
def test_a_command_keeps_its_arguments_and_options(commands, capsys, name, pins):
    assert command_breaks(pins, commands[name]) == []
    for flag in ("-h", "--help"):
        assert run([*name.split()[1:], flag]) == 0
        assert f"Usage: {name} " in capsys.readouterr().out


@each_pinned("signatures")
def test_a_public_name_keeps_its_parameters(signatures, name, pins):
    assert signature_breaks(pins, signatures[name]) == []


def test_the_version_is_printed(capsys):
    assert run(["--version"]) == 0
    assert capsys.readouterr().out == f"hullgen {hullgen.__version__}\n"


def test_bad_input_is_a_value_error():
    assert issubclass(hullgen.InputError, ValueError)


@pytest.mark.parametrize(
    ("function", "kept"),
    [
        (lambda a, b=2, new=0, *, newer=0, c=None, **more: 0, True),
        (lambda a=0, b=1, c=1, **more: 0, True),
        (lambda a, b=1, **more: 0, False),
        (lambda a, b=1, *, c=1: 0, False),
        (lambda a, b, *, c=1, **more: 0, False),
        (lambda a, *, b=1, c=1, **more: 0, False),
        (lambda a, /, b=1, *, c=1, **more: 0, False),
        (lambda a, new=0, b=1, *, c=1, **more: 0, False),
        (lambda renamed, b=1, *, c=1, **more: 0, False),
        (lambda a, b=1, *, c=1, new, **more: 0, False),
    ],
)
def test_a_signature_may_grow_and_nothing_else(function, kept):
    old = signature_of(lambda a, b=1, *, c=1, **options: 0)
    assert (signature_breaks(old, signature_of(function)) == []) == kept


@pytest.mark.parametrize(
    ("new", "kept"),
    [
        ("<1> <2> --output|-o|--to= --json --new=", True),
        ("--output|-o= --json", False),
        ("<1>! <2>! --output|-o= --json", False),
        ("<1>! --output= --json", False),
        ("<1>! --output= --other|-o= --json", False),
        ("<1>! --output|-o=! --json", False),
        ("<1>! --output|-o= --json=", False),
        ("<1>! --output|-o= --json --new=!", False),
    ],
)
def test_a_command_may_grow_and_nothing_else(new, kept):
    assert (command_breaks(["<1>!", "--output|-o=", "--json"], new.split()) == []) == kept
