"""How the command and its second process share a vessel's files."""

import threading

import pytest

from hullgen.cli import background
from tests.gulets import reference_hull


def test_each_file_is_made_by_whichever_process_asks_first(tmp_path):
    hull = reference_hull()
    with background._second_process() as process:
        process.make_or_copy("xlsx", lambda path: path.write_text("made here"), hull, tmp_path / "first")
        process.order(["xlsx", "csv"], hull, None)
        made = process.wait_for("csv")
        assert not made.with_suffix(".xlsx").exists() and process.ready() == 1
        process.make_or_copy("csv", lambda _: pytest.fail("made twice"), hull, tmp_path / "second")
        assert (tmp_path / "second").read_bytes() == made.read_bytes() and process.ready() == 0
    assert (tmp_path / "first").read_text() == "made here"


def test_the_count_moves_while_the_command_is_at_one_file_and_never_goes_back():
    writers, shown, moved = background.SharedWriters(), [], threading.Event()

    def progress(done, total):
        shown.append(done)
        if done == 4:
            moved.set()

    with writers.counting(progress) as count:
        count(1, 9)
        writers.ready = lambda: 3
        assert moved.wait(30)
        writers.ready = lambda: 0
        count(2, 9)
    assert sorted(set(shown)) == [1, 4] and shown == sorted(shown)
