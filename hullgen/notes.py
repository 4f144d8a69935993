"""Notes and warnings that other code has to recognise. Each has a code, so that its sentence can be reworded."""

from collections.abc import Iterable
from enum import StrEnum, auto


class Code(StrEnum):
    """What a note is about."""

    KG_ASSUMED = auto()
    KG_ESTIMATED = auto()
    LCG_ASSUMED = auto()
    TCG_ASSUMED = auto()
    KG_OUTSIDE_HULL = auto()
    WATER_ASSUMED = auto()
    PERMEABILITY_ASSUMED = auto()
    RIG_ASSUMED = auto()
    WIND_INPUT = auto()  # what the rig and the keel add to a loading, for the wind criteria
    CONDITION = auto()  # which of a vessel's conditions was taken, and what overrode it
    CONDITIONS_LEFT_OUT = auto()
    LAYOUT = auto()  # what a first layout assumed or left out, which an edit to her file may outdate
    SOURCES = auto()  # where each input came from
    FILE_READING = auto()  # how the text of a file was read
    MTC_WITHOUT_KG = auto()
    BACKBONE_COUNTED = auto()
    HOUSE_COUNTED = auto()
    BARE_HULL = auto()
    DECK_ASSUMED = auto()
    NO_OPENINGS = auto()
    NO_HOUSES = auto()
    NOT_ASSESSED = auto()
    NOT_FLOODED = auto()
    HELD_FOR_MAX_KG = auto()
    RESISTANCE_LIMIT = auto()
    NO_RESISTANCE = auto()
    HEADING_RULE = auto()
    SURFACE_FAULT = auto()


# A loading's notes that bear on the wind criteria or on flooding alone, and so are left out of other results.
NOT_ON_WEIGHT = (Code.RIG_ASSUMED, Code.WIND_INPUT, Code.NO_HOUSES, Code.PERMEABILITY_ASSUMED)


class Note(str):
    """A sentence with a code. It prints, compares and goes into JSON as the plain sentence."""

    code: Code

    def __new__(cls, code: Code, sentence: str) -> "Note":
        note = super().__new__(cls, sentence)
        note.code = code
        return note

    def __reduce__(self) -> tuple[type, tuple[Code, str]]:
        return Note, (self.code, str(self))


def code_of(note: str) -> Code | None:
    """A note's code; None for a plain sentence, such as a user's own."""
    return note.code if isinstance(note, Note) else None


def with_code(notes: Iterable[str], *codes: Code) -> tuple[str, ...]:
    return tuple(note for note in notes if code_of(note) in codes)


def without_code(notes: Iterable[str], *codes: Code) -> tuple[str, ...]:
    return tuple(note for note in notes if code_of(note) not in codes)
