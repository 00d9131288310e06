"""Frames that are no report, or are not quite what a transmitter sends."""

from collections.abc import Iterator

from dcrtx.message.clock import iso
from dcrtx.message.frame import FRAME_BITS, PREAMBLES, assemble, seal, to_hex
from dcrtx.message.model import layout
from dcrtx.message.mt43 import REPORTS
from dcrtx.receiver.tolerance import used_bits
from dcrtx.vectors.cases.draft import CATEGORIES, REPORTED, typical
from dcrtx.vectors.fields import place
from dcrtx.vectors.format import FrameCase

_ALL = (1 << 212) - 1
_OTHER_TYPES = (0, 11, 40, 41, 42, 45, 47, 48, 49, 50, 51, 59)
"""Those in use or reserved, and those that differ from 43 in one bit."""
_FLIPS = {"preamble": 7, "message-type": 13, "counter": 225, "first-of-crc": 226, "last-of-crc": 249}


def _flipped(bits: int, offset: int) -> int:
    return bits ^ 1 << FRAME_BITS - 1 - offset


def _for_every_decoder(case: FrameCase, **changes: object) -> FrameCase:
    return case.model_copy(update={"always": True, **changes})


def _bad_crcs() -> Iterator[FrameCase]:
    for category in CATEGORIES:
        draft = typical(category)
        for name, offset in {"body": 100, **(_FLIPS if category in ("eew", "tsunami") else {})}.items():
            yield draft.case(f"crc/{name}-flipped", ["crc"], result="invalid", bits=_flipped(draft.bits, offset))
        # This frame is sound in all but its CRC, whatever else a decoder looks at.
        yield draft.case("crc/zero", ["crc"], result="invalid", bits=draft.bits >> 24 << 24)
    for name, bits in (("zeros", 0), ("ones", (1 << FRAME_BITS) - 1)):
        case = typical("eew").case("", ["crc"], result="acceptable" if name == "zeros" else "invalid", bits=bits)
        comment = "The CRC of all zeros holds, but the frame is no report." if name == "zeros" else ""
        yield _for_every_decoder(case, name=f"other/all-{name}", category="other", fields={}, comment=comment)


def _unknown_layouts() -> Iterator[FrameCase]:
    flags = ["unknown-layout"]
    for category, model in CATEGORIES.items():
        draft = typical(category)
        if any(constant.name == "version" for constant in layout(model).constants):
            for version in (0, 2, 33):
                bits = assemble(place(draft.payload, 214, 6, version))
                case = draft.case(f"version/{version}", flags, result="invalid", bits=bits)
                # IS-QZSS-DCX-004 fixes the version at 1, but does not have receivers look at it.
                yield case if model in REPORTS else case.model_copy(update={"result": "acceptable"})
    for code in sorted(set(range(16)) - {model.CODE for model in REPORTS}):
        bits = assemble(place(typical("hypocentre").payload, 17, 4, code))
        case = typical("hypocentre").case("", flags, result="invalid", bits=bits)
        yield _for_every_decoder(case, name=f"other/category-{code}", category="other")
    for provider in (5, 31):
        bits = assemble(place(typical("l_alert").payload, 35, 5, provider))
        comment = "IS-QZSS-DCX-004 has receivers discard a Japanese message whose provider is not 1 to 4."
        yield typical("l_alert").case(f"provider/{provider}", flags, result="invalid", bits=bits, comment=comment)


def _other_types() -> Iterator[FrameCase]:
    def case(name: str, category: str, bits: int, comment: str = "") -> FrameCase:
        return FrameCase(
            name=f"{category}/{name}",
            flags=["other-message-types"],
            comment=comment,
            result="acceptable",
            frame=to_hex(bits),
            received=iso(REPORTED),
            category=category,
            always=True,
            fields={},
        )

    for preamble in PREAMBLES:
        yield case(f"preamble-{preamble.lower()}", "null", assemble(63 << 206, preamble))
    for category in ("eew", "tsunami"):
        for kind in (*_OTHER_TYPES, 63):
            bits = assemble(place(typical(category).payload, 8, 6, kind))
            yield case(
                f"type-{kind}-like-{category}", "null" if kind == 63 else "other", bits, "Only the type differs."
            )
        bits = assemble(place(typical(category).payload, 8, 6, 44))
        yield case(f"like-{category}", "abroad", bits, "As MT44, these bits are an alert from abroad.")
    for category in ("dcx_null", "l_alert", "j_alert"):
        yield case("is-not-mt43", category, typical(category).bits)


def _reserved_bits() -> Iterator[FrameCase]:
    flags, eew = ["reserved-bits"], typical("eew")
    for preamble in PREAMBLES:
        yield eew.case(f"preamble/{preamble.lower()}", flags, bits=assemble(eew.payload, preamble))
    yield eew.case("preamble/unknown", flags, result="acceptable", bits=seal(0x8B << 218 | eew.payload << 6))
    for counter in (0, 15, 63):
        bits = assemble(eew.payload, "A", counter)
        yield eew.case(f"counter/{counter}", flags, result="valid" if counter < 16 else "acceptable", bits=bits)
    for category, model in CATEGORIES.items():
        draft = typical(category)
        if (spare := _ALL ^ used_bits(model)) and category != "dcx_null":
            comment = "A later edition may use spare bits without changing the version."
            bits = assemble(draft.payload | spare)
            yield draft.case("spare-bits/ones", flags, result="acceptable", bits=bits, comment=comment)


def _odd_lists() -> Iterator[FrameCase]:
    for category in ("intensity", "tsunami", "marine"):
        draft = typical(category).clear("entries.1")
        comment = "An empty slot lies before a used one."
        yield draft.case("entries/gap", ["empty-slots"], result="acceptable", omit=["entries"], comment=comment)
    lifts = typical("marine").set({f"entries.{slot}.warning": 0 for slot in range(8)})
    yield lifts.case("entries/all-lifted", ["empty-slots"], focus=["entries.count"])
    page = typical("nankai").set({"page": 28})
    yield page.case("page/beyond-count", ["long-text"], result="acceptable", omit=["page", "page_count"])
    for name, text in (("starts", "トラフ地震の ".encode()[1:]), ("ends", " 南海トラフ地".encode()[:18])):
        page = typical("nankai").set({"text_hex": int.from_bytes(text)})
        yield page.case(f"text_hex/{name}-within-a-character", ["long-text"], focus=["text_hex"])
    last = typical("nankai").set({"text_hex": int.from_bytes("。".encode().ljust(18, b"\0")), "page": 27})
    yield last.case("text_hex/padded", ["long-text"], focus=["text_hex"])


def damaged_cases() -> Iterator[FrameCase]:
    for cases in (_bad_crcs, _unknown_layouts, _other_types, _reserved_bits, _odd_lists):
        yield from cases()
