"""Our fields against those of azarashi, an independent decoder: on recorded frames and on any that we can make."""

from datetime import UTC, datetime

import azarashi
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dcrtx import Frame
from dcrtx.message import Abroad, JAlert, JAlertMunicipal, LAlert, LocalGovernment, Report
from dcrtx.message.codecs import FlagSet, Slots
from dcrtx.message.frame import MODELS
from dcrtx.message.model import Group, layout
from dcrtx.message.mt44 import Dcx
from tests.strategies import messages

QUAKE = {
    "comments": "notifications_on_disaster_prevention",
    "origin_time": "occurrence_time_of_earthquake",
    "depth": "depth_of_hypocenter",
    "magnitude": "magnitude",
    "epicentre": "seismic_epicenter",
}
WAVES = {"entries.arrival_time": "expected_tsunami_arrival_times", "entries.height": "tsunami_heights"}
# Our field, or the field of each list entry -> azarashi's attribute, without its ending "_raw".
THEIRS = {
    "eew": {
        **QUAKE,
        "long_period_lower": "long_period_ground_motion_lower_limit",
        "long_period_upper": "long_period_ground_motion_upper_limit",
        "intensity_lower": "seismic_intensity_lower_limit",
        "intensity_upper": "seismic_intensity_upper_limit",
        "regions": "eew_forecast_regions",
    },
    "hypocentre": {**QUAKE, "position": "coordinates_of_hypocenter"},
    "intensity": {**QUAKE, "entries.intensity": "seismic_intensities", "entries.prefecture": "prefectures"},
    "nankai": {
        "serial": "information_serial_code",
        "text_hex": "text_information",
        "page": "page_number",
        "page_count": "total_page",
    },
    "tsunami": {**QUAKE, **WAVES, "warning": "tsunami_warning_code", "entries.region": "tsunami_forecast_regions"},
    "northwest_pacific": {**WAVES, "potential": "tsunamigenic_potential", "entries.point": "coastal_regions"},
    "volcano": {
        "vagueness": "ambiguity_of_activity_time_no",
        "activity_time": "activity_time",
        "warning": "volcanic_warning_code",
        "volcano": "volcano_name",
        "municipalities": "local_governments",
    },
    "ash_fall": {
        "activity_time": "activity_time",
        "forecast": "ash_fall_warning_type",
        "volcano": "volcano_name",
        "entries.hours_after": "expected_ash_fall_times",
        "entries.amount": "ash_fall_warning_codes",
        "entries.municipality": "local_governments",
    },
    "weather": {
        "state": "weather_warning_state",
        "entries.warning": "weather_related_disaster_sub_categories",
        "entries.region": "weather_forecast_regions",
    },
    "flood": {"entries.level": "flood_warning_levels", "entries.river": "flood_forecast_regions"},
    "typhoon": {
        "valid_time": "reference_time",
        "basis": "reference_time_type",
        "hours_after": "elapsed_time_from_reference_time",
        "number": "typhoon_number",
        "size": "typhoon_scale_category",
        "strength": "typhoon_intensity_category",
        "position": "coordinates_of_typhoon",
        "pressure": "central_pressure",
        "wind": "maximum_wind_speed",
        "gust": "maximum_gust_wind_speed",
    },
    "marine": {"entries.warning": "marine_warning_codes", "entries.area": "marine_forecast_regions"},
}
HEADER = {"report_class": "report_classification_no", "info_type": "information_type_no"}


def codes_of(codec, value):
    if isinstance(codec, FlagSet | Slots):
        return list(value)
    raw = codec.encode(value)
    if isinstance(codec, Group):
        return [raw >> codec.width - f.offset - f.codec.width & (1 << f.codec.width) - 1 for f in codec.layout.fields]
    return raw


def plain(value):
    if isinstance(value, dict | list):
        return [plain(part) for part in (value.values() if isinstance(value, dict) else value)]
    return int.from_bytes(value) if isinstance(value, bytes) else value


def assert_report_agrees(message):
    theirs = azarashi.decode(Frame(message).to_hex(), "hex", timestamp=datetime(2024, 7, 1, tzinfo=UTC))
    time = theirs.report_time.astimezone(UTC)
    assert [time.month, time.day, time.hour, time.minute] == [part for _, part in message.report_time]
    assert theirs.disaster_category_no == message.CODE
    ours = {}
    for name, _, _, codec in layout(type(message)).fields:
        if name == "entries":
            for part in codec.item.layout.fields:
                ours[f"entries.{part.name}"] = [codes_of(part.codec, getattr(e, part.name)) for e in message.entries]
        elif name != "report_time":
            ours[name] = codes_of(codec, getattr(message, name))
    names, found = HEADER | THEIRS[message.category], vars(theirs)
    assert ours == {name: plain(found.get(f"{names[name]}_raw", found.get(names[name]))) for name in ours}


def assert_dcx_agrees(message):
    theirs = azarashi.decode(Frame(message).to_hex(), "hex")
    ours = {constant.symbol: constant.value for constant in message.constants() if constant.symbol != "MT"}
    for name, symbol, _, codec in layout(type(message)).fields:
        raw = codec.encode(getattr(message, name))
        if isinstance(codec, Group):
            ours |= zip((f.symbol for f in codec.layout.fields), codes_of(codec, codec.decode(raw)), strict=True)
        elif symbol != "EX11":
            ours[symbol] = raw << 17 if isinstance(message, JAlert) and symbol == "EX9" else raw
    assert ours == {symbol: getattr(theirs.camf, symbol.lower()) for symbol in ours}
    return theirs


@pytest.fixture(scope="module")
def recorded(shared):
    lines = [line for path in (shared / "captures").glob("*.tsv") for line in path.read_text().splitlines()]
    return {Frame.from_hex(line[-63:]).message for line in lines}


def test_recorded_reports_of_all_twelve_categories_agree(recorded):
    reports = [message for message in recorded if isinstance(message, Report)]
    assert {message.category for message in reports} == THEIRS.keys()
    for message in reports:
        assert_report_agrees(message)


def test_recorded_dcx_messages_agree(recorded):
    found = [message for message in recorded if isinstance(message, Dcx)]
    assert {"l_alert", "j_alert", "abroad", "dcx_null"} <= {message.category for message in found}
    for message in found:
        assert_dcx_agrees(message)


@pytest.mark.parametrize("category", THEIRS)
@settings(max_examples=25)
@given(data=st.data())
def test_any_report_agrees(category, data):
    assert_report_agrees(data.draw(messages(MODELS[category])))


@pytest.mark.parametrize("model", [LAlert, LocalGovernment, JAlert, JAlertMunicipal, Abroad])
@settings(max_examples=25)
@given(data=st.data())
def test_any_alert_agrees(model, data):
    assert_dcx_agrees(data.draw(messages(model)))


def test_an_ellipse_in_degrees_and_kilometres_is_read_as_given():
    ellipse = {"latitude": 35.688, "longitude": 139.691, "semi_major_km": 10, "semi_minor_km": 8, "azimuth": 45}
    theirs = assert_dcx_agrees(LAlert(hazard=74, ellipse=ellipse))
    assert (theirs.camf.a12, theirs.camf.a13, theirs.camf.a16) == (45761, 116395, 48)  # The specification's example.
    assert theirs.a12_ellipse_centre_latitude == pytest.approx(35.688, abs=0.002)
    assert (theirs.a14_ellipse_semi_major_axis, theirs.a15_ellipse_semi_minor_axis) == (10.933, 8.085)
