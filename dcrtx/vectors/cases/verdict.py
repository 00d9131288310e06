"""Whether a decoder has to accept a derived frame. Where the sources leave a choice, it does not.

No derived frame is invalid: no source tells a receiver to drop a report because of one field's value.
"""

from collections.abc import Container

from dcrtx.message.codecs import FlagSet
from dcrtx.message.mt44 import TRANSMITTING
from dcrtx.message.rules import DRILL
from dcrtx.vectors import fields
from dcrtx.vectors.cases.draft import Draft, assigned, typical
from dcrtx.vectors.cases.targets import OTHER_CODES, Target

# JMA adds to these tables between editions, and a new code that fits goes out as it is.
_GROWING_TABLES = ("epicentre", "comment", "volcano", "municipality", "weather_region", "river", "sea_area")
_MAY_BE_EMPTY = ("comments", "northwest_pacific/entries")
_JIS_CODES = range(1100, 47383)
_IN_JAPAN: dict[str, Container[int]] = {
    "library": (1,),
    "library_version": (0,),
    "settings_type": (0,),
    "instruction": (0,),
    "municipality": (0,),
    **{f"municipalities.{slot}": _JIS_CODES for slot in range(4)},
}
# Fields of which a transmitter sends fewer values than they can hold: those of the derived values that it sends.
_SENT: dict[str, dict[str, Container[int]]] = {
    "eew": {"info_type": (0, 2)},
    "tsunami": {"info_type": (0, 2)},
    "northwest_pacific": {"info_type": (0,)},
    "nankai": {"text_hex": ()},
    "typhoon": {"pressure": range(1, 1101)},
    "abroad": {"country": ()},
    **dict.fromkeys(("l_alert", "local_government", "j_alert", "j_alert_municipal"), _IN_JAPAN),
}


def must_be_decoded(target: Target, draft: Draft) -> bool:
    category, path = draft.category, target.path
    if category == "dcx_null" or target.kind == "out_of_range":
        return False
    if target.kind == "fill_counts":
        return any(target.changes.values()) or path in _MAY_BE_EMPTY or f"{category}/{path}" in _MAY_BE_EMPTY
    if path not in draft.raw:
        return True
    code, codec = draft.raw[path], fields.leaves(draft.model)[path].codec
    if isinstance(codec, FlagSet):
        members = set(codec.decode(code))
        return bool(members) and members <= set(assigned(codec) if codec.table else (183, *TRANSMITTING))
    if path == "report_class":
        return code in (typical(category).raw[path], DRILL)
    if target.kind == "unassigned_codes":
        known = assigned(codec)
        return codec.table in _GROWING_TABLES and known[0] < code < max(known[-1], OTHER_CODES[codec.table])
    sent = _SENT.get(category, {}).get(path)
    return sent is None or code in sent
