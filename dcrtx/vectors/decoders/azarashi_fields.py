"""Which of azarashi's attributes holds each field of the suite."""

import re
from datetime import datetime
from typing import Any

from dcrtx import codes

_QUAKE = {
    "comments.#": "notifications_on_disaster_prevention_raw",
    "origin_time": "occurrence_time_of_earthquake_raw",
    "origin_time.utc": "occurrence_time_of_earthquake",
    "depth": "depth_of_hypocenter_raw",
    "depth.value": "depth_of_hypocenter",
    "magnitude": "magnitude_raw",
    "magnitude.value": "magnitude",
    "epicentre": "seismic_epicenter_raw",
}
_ARRIVALS = {
    "entries.#.arrival_time": "expected_tsunami_arrival_times_raw",
    "entries.#.arrival_time.utc": "expected_tsunami_arrival_times",
    "entries.#.height": "tsunami_heights_raw",
}
_ACTIVITY = {"activity_time": "activity_time_raw", "activity_time.utc": "activity_time", "volcano": "volcano_name_raw"}
# By azarashi's class. A path with # takes one value from each element of a list.
# fmt: off
_DCR: dict[str, tuple[str, dict[str, str]]] = {
    "EarthquakeEarlyWarning": ("eew", {
        **_QUAKE, "long_period_lower": "long_period_ground_motion_lower_limit_raw",
        "long_period_upper": "long_period_ground_motion_upper_limit_raw",
        "intensity_lower": "seismic_intensity_lower_limit_raw", "intensity_upper": "seismic_intensity_upper_limit_raw",
        "regions": "eew_forecast_regions_raw"}),
    "Hypocenter": ("hypocentre", {**_QUAKE, "position": "coordinates_of_hypocenter_raw"}),
    "SeismicIntensity": ("intensity", {
        "origin_time": _QUAKE["origin_time"], "origin_time.utc": _QUAKE["origin_time.utc"],
        "entries.#.intensity": "seismic_intensities_raw", "entries.#.prefecture": "prefectures_raw"}),
    "NankaiTroughEarthquake": ("nankai", {
        "serial": "information_serial_code_raw", "text_hex": "text_information", "page": "page_number",
        "page_count": "total_page"}),
    "Tsunami": ("tsunami", {
        **_ARRIVALS, "comments.#": _QUAKE["comments.#"], "warning": "tsunami_warning_code_raw",
        "entries.#.region": "tsunami_forecast_regions_raw"}),
    "NorthwestPacificTsunami": ("northwest_pacific", {
        **_ARRIVALS, "potential": "tsunamigenic_potential_raw", "entries.#.point": "coastal_regions_raw"}),
    "Volcano": ("volcano", {
        **_ACTIVITY, "vagueness": "ambiguity_of_activity_time_no", "warning": "volcanic_warning_code_raw",
        "municipalities.#": "local_governments_raw"}),
    "AshFall": ("ash_fall", {
        **_ACTIVITY, "forecast": "ash_fall_warning_type_raw", "entries.#.hours_after": "expected_ash_fall_times_raw",
        "entries.#.amount": "ash_fall_warning_codes_raw", "entries.#.municipality": "local_governments_raw"}),
    "Weather": ("weather", {
        "state": "weather_warning_state_raw", "entries.#.warning": "weather_related_disaster_sub_categories_raw",
        "entries.#.region": "weather_forecast_regions_raw"}),
    "Flood": ("flood", {
        "entries.#.level": "flood_warning_levels_raw", "entries.#.river": "flood_forecast_regions_raw"}),
    "Typhoon": ("typhoon", {
        "valid_time": "reference_time_raw", "valid_time.utc": "reference_time", "basis": "reference_time_type_raw",
        "hours_after": "elapsed_time_from_reference_time_raw", "number": "typhoon_number_raw",
        "size": "typhoon_scale_category_raw", "strength": "typhoon_intensity_category_raw",
        "position": "coordinates_of_typhoon_raw", "pressure": "central_pressure_raw",
        "pressure.value": "central_pressure", "wind": "maximum_wind_speed_raw", "wind.value": "maximum_wind_speed",
        "gust": "maximum_gust_wind_speed_raw", "gust.value": "maximum_gust_wind_speed"}),
    "Marine": ("marine", {
        "entries.#.warning": "marine_warning_codes_raw", "entries.#.area": "marine_forecast_regions_raw"}),
}
_PARTS = {
    "lat_ns": "south", "lat_d": "latitude_degrees", "lat_m": "latitude_minutes", "lat_s": "latitude_seconds",
    "lon_ew": "west", "lon_d": "longitude_degrees", "lon_m": "longitude_minutes", "lon_s": "longitude_seconds",
}
_DCX = {
    "LAlert": "l_alert", "JAlert": "j_alert", "MTInfo": "local_government", "OutsideJapan": "abroad",
    "NullMsg": "dcx_null",
}
_CAMF = {
    "mask_type": "sdmt", "alert_type": "a1", "country": "a2", "provider": "a3", "hazard": "a4", "severity": "a5",
    "next_week": "a6", "onset_minute": "a7", "duration": "a8", "library": "a9", "library_version": "a10",
    "instruction": "a11", "ellipse.latitude": "a12", "ellipse.longitude": "a13", "ellipse.semi_major_km": "a14",
    "ellipse.semi_minor_km": "a15", "ellipse.azimuth": "a16", "settings_type": "a17", "settings": "a18",
    "municipality": "ex1", "evacuation.direction": "ex2", "evacuation.latitude": "ex3", "evacuation.longitude": "ex4",
    "evacuation.semi_major_km": "ex5", "evacuation.semi_minor_km": "ex6", "evacuation.azimuth": "ex7", "version": "vn",
}
_DCX_VALUES = {
    "ellipse.latitude": "a12_ellipse_centre_latitude", "ellipse.longitude": "a13_ellipse_centre_longitude",
    "ellipse.semi_major_km": "a14_ellipse_semi_major_axis", "ellipse.semi_minor_km": "a15_ellipse_semi_minor_axis",
    "ellipse.azimuth": "a16_ellipse_azimuth", "evacuation.latitude": "ex3_additional_ellipse_centre_latitude",
    "evacuation.longitude": "ex4_additional_ellipse_centre_longitude",
    "evacuation.semi_major_km": "ex5_additional_ellipse_semi_major_axis",
    "evacuation.semi_minor_km": "ex6_additional_ellipse_semi_minor_axis",
    "evacuation.azimuth": "ex7_additional_ellipse_azimuth",
}
# fmt: on
_QUANTITY = re.compile(r"(\d+(?:\.\d+)?)(?:km|hPa|m/s)?")


def _put(fields: dict[str, Any], path: str, value: Any) -> None:
    if isinstance(value, dict):
        names = {"day": "other_day"} if path.endswith("arrival_time") else _PARTS
        fields |= {f"{path}.{names.get(part, part)}": code for part, code in value.items()}
    elif path.endswith(".value") and isinstance(value, str):
        match = _QUANTITY.fullmatch(value)
        fields[path] = float(match[1]) if match else None
    elif isinstance(value, datetime):
        fields[path] = value.isoformat()
    else:
        fields[path] = value.hex() if isinstance(value, bytes) else value


def _put_list(fields: dict[str, Any], path: str, values: list[Any]) -> None:
    fields[f"{path.partition('.')[0]}.count"] = len(values)
    for slot, value in enumerate(values):
        _put(fields, path.replace("#", str(slot)), value)


def dcr_fields(report: Any) -> tuple[str, dict[str, Any]]:
    category, attributes = _DCR[type(report).__name__]
    fields = {
        "report_class": report.report_classification_no,
        "drill": report.report_classification_en == "Training/Test",
        "info_type": report.information_type_no,
        "report_time.utc": report.report_time.isoformat(),
        **{f"report_time.{part}": getattr(report.report_time, part) for part in ("month", "day", "hour", "minute")},
    }
    for path, attribute in attributes.items():
        (_put_list if "#" in path else _put)(fields, path, getattr(report, attribute))
    return category, fields


def dcx_fields(report: Any) -> tuple[str | None, dict[str, Any]]:
    """The category is None for what azarashi itself calls an unknown message."""
    camf, category = report.camf, _DCX.get(type(report).__name__)
    fields = {path: getattr(camf, name) for path, name in _CAMF.items()}
    fields |= {f"{path}.value": getattr(report, name, None) for path, name in _DCX_VALUES.items()}
    _put(fields, "onset.utc", getattr(report, "a6a7_hazard_onset_datetime", None))
    fields["drill"] = getattr(report, "a1_message_type", None) == "Test"
    marked = ("For use outside Japan", "Transmission in progress")
    fields["satellites"] = [prn for prn, text in enumerate(report.satellite_designation_mask, 183) if text in marked]
    fields["extension"] = f"{camf.ex8 << 67 | camf.ex9 << 3 | camf.ex10:017X}"
    if category == "j_alert" and camf.ex8:
        # azarashi names the municipalities, and gives their codes only as the whole of EX9.
        listed = [camf.ex9 >> 48 - 16 * slot & 0xFFFF for slot in range(len(report.ex9_target_area_list))]
        _put_list(fields, "municipalities.#", listed)
        return "j_alert_municipal", fields
    if category == "j_alert":
        fields["prefectures"] = [codes.find("prefecture", name) for name in report.ex9_target_area_list_ja]
    return category, fields
