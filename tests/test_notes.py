"""A note with a code is still the plain sentence to everything that prints or stores it."""

import copy
import json
import pickle

import pytest

from hullgen.notes import Code, Note, code_of, with_code, without_code

NOTE = Note(Code.KG_ASSUMED, "KG is a guess.")


def test_a_note_is_its_sentence():
    assert NOTE == "KG is a guess." and json.dumps([NOTE]) == '["KG is a guess."]'


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda note: pickle.loads(pickle.dumps(note))])
def test_the_code_reaches_another_process(duplicate):
    assert (duplicate(NOTE), code_of(duplicate(NOTE))) == ("KG is a guess.", Code.KG_ASSUMED)


def test_a_users_sentence_is_never_taken_for_ours():
    (kept,) = without_code([NOTE, "KG is a guess."], Code.KG_ASSUMED)
    assert code_of(kept) is None and with_code(["KG is a guess."], Code.KG_ASSUMED) == ()
