"""Names that a spreadsheet, a CAD program, matplotlib or a browser could take for something other than text."""

# As given, and as it must be shown.
AWKWARD_NAMES = [
    ("Şığ Gökçe İü", "Şığ Gökçe İü"),
    ("=1+1", "=1+1"),
    ("<b>&amp;</svg> $x$", "<b>&amp;</svg> $x$"),
    (r"%%d ^J \P{a} \U+0041", r"%%d ^J \P{a} \U+0041"),
    ("one\r\ntwo\x00\x1b three\udcff", "one two three\ufffd"),
]
ALL_AT_ONCE = tuple(" ".join(names) for names in zip(*AWKWARD_NAMES, strict=True))
