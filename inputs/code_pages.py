"""Tells the East Asian code pages apart, well enough to read the digits and units in them."""

import re

# Each with the lead bytes of its symbols and everyday characters. Korean comes before Chinese,
# since its bytes are everyday Chinese too, while the reverse is rare.
_EVERYDAY = {
    "cp932": rb"[\x81-\x83\x87-\x97].",
    "cp949": rb"[\xa1-\xa3\xa7\xb0-\xc8][\xa1-\xfe]",
    "gbk": rb"[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1-\xc6].",
    "euc_jp": rb"[\xa1-\xa6\xb0-\xcf].",
}
_OF_A_TABLE = re.compile("[\uff01-\uff5e\u3000\u2212°度도]")


def decode_east_asian(raw: bytes) -> tuple[str, bool] | None:
    """The likeliest reading, and whether it shows a table's own signs; None if there is none.

    No code page here uses a digit, separator or line end as a second byte, so a wrong choice can
    garble a title but never a plain number.
    """
    best: tuple[tuple[float, int], str] | None = None
    for encoding, everyday in _EVERYDAY.items():
        try:
            text = raw.decode(encoding)
        except UnicodeDecodeError:
            continue
        foreign = [character for character in set(text) if not character.isascii()]
        usual = [c for c in foreign if re.fullmatch(everyday, c.encode(encoding, "replace"))]
        score = (len(usual) / max(len(foreign), 1), len(_OF_A_TABLE.findall("".join(usual))))
        if best is None or score > best[0]:
            best = (score, text)
    if best is None or best[0][0] < 0.5:
        return None
    (everyday_share, signs), text = best
    return text, everyday_share == 1 and signs > 0
