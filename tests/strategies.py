"""Hypothesis strategies that follow from the message declarations."""

from hypothesis import assume
from hypothesis import strategies as st
from pydantic import ValidationError

from dcrtx.message.codecs import Number, Slots
from dcrtx.message.frame import MODELS
from dcrtx.message.model import Group, layout


def values(codec):
    if isinstance(codec, Slots):
        return st.lists(values(codec.item).filter(codec.item.encode), max_size=codec.count).map(tuple)
    if isinstance(codec, Group):
        models = messages(codec.layout.model).filter(lambda model: model.pack() not in codec.special)
        return st.one_of(models, *map(st.just, codec.special.values()))
    if isinstance(codec, Number):
        codes = st.integers(codec.encode(codec.low), codec.encode(codec.high))
        return st.one_of(codes, *map(st.just, codec.special)).map(codec.decode)
    return st.integers(0, (1 << codec.width) - 1).map(codec.decode)


@st.composite
def messages(draw, model=None):
    """Any valid instance of a model, or of any message."""
    model = model or draw(st.sampled_from(list(MODELS.values())))
    try:
        return model(**{field.name: draw(values(field.codec)) for field in layout(model).fields})
    except ValidationError:
        assume(False)
