"""Write the tables in dcrtx/codes/ from JMA's code lists.

    python tools/make_code_tables.py FOLDER

FOLDER holds the sheets of JMA's 個別コード表 (xml.kishou.go.jp) saved as CSV, in any subfolders.
"""

import csv
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import jaconv

from dcrtx.encoder.reading.text import decode_text

TARGET = Path(__file__).parent.parent / "dcrtx" / "codes"
CREDIT = "# 出典: 気象庁 (JMA), {sheet}. Edited by tools/make_code_tables.py; the 'other' codes are the broadcast's.\n"
PREFECTURES = """Hokkaido Aomori Iwate Miyagi Akita Yamagata Fukushima Ibaraki Tochigi Gunma Saitama Chiba Tokyo
Kanagawa Niigata Toyama Ishikawa Fukui Yamanashi Nagano Gifu Shizuoka Aichi Mie Shiga Kyoto Osaka Hyogo Nara
Wakayama Tottori Shimane Okayama Hiroshima Yamaguchi Tokushima Kagawa Ehime Kochi Fukuoka Saga Nagasaki Kumamoto
Oita Miyazaki Kagoshima Okinawa"""

Row = tuple[int, str, str]


def sheet(folder: Path, pattern: str) -> Iterator[list[str]]:
    """The data rows of the one sheet whose file name matches."""
    path = max(folder.rglob(pattern))
    for row in csv.reader(io.StringIO(decode_text(path.read_bytes()), newline="")):
        if row and row[0].strip().isdigit() and row[1].strip():
            yield [cell.strip() for cell in row]


def romanise(kana: str) -> str:
    """Hepburn without length marks, as place names are usually typed."""
    if not re.fullmatch(r"[ぁ-ゖー・　 （）]+", kana):
        return ""
    latin = jaconv.kana2alphabet(re.sub(r"[ー・　 （）]", "", kana))
    return re.sub(r"o[ou]", "o", latin).replace("uu", "u").capitalize()


def places(folder: Path, pattern: str) -> list[Row]:
    return [(int(row[0]), row[1], romanise(row[2]) if row[2:] else "") for row in sheet(folder, pattern)]


def municipalities(folder: Path, prefectures: list[Row]) -> list[Row]:
    """The municipalities that volcano telegrams use, which have a name in the sheet's volcano columns."""
    rows = sheet(folder, "AreaInformationCity.csv")
    named = [(int(row[0]), row[13], romanise(row[14])) for row in rows if row[13]]
    return named + [(code * 100000 + 99999, f"{name}のその他の市町村", "") for code, name, _ in prefectures]


def weather_regions(folder: Path) -> list[Row]:
    """The areas that the sheet marks as a unit of warnings, landslide alerts, tornado watches or record rain."""
    rows = sheet(folder, "AreaForecastLocalM（コード表）.csv")
    used = [row for row in rows if "1" in (row[5], row[10], row[13], row[14])]
    return [(int(row[0]), row[1], romanise(row[2])) for row in used]


def tables(folder: Path) -> Iterator[tuple[str, str, list[Row]]]:
    """The name, the source sheet and the rows of each table."""
    listed = places(folder, "*AreaInformationPrefectureEarthquake.csv")
    prefectures = [(code, ja, en) for (code, ja, _), en in zip(listed, PREFECTURES.split(), strict=True)]
    yield "prefecture", "AreaInformationPrefectureEarthquake", prefectures
    yield "municipality", "AreaInformationCity", municipalities(folder, prefectures)
    yield "weather_region", "AreaForecastLocalM", [*weather_regions(folder), (500000, "その他", "")]
    yield "river", "AreaFloodForecast", places(folder, "*AreaFloodForecast.csv")
    for name, source, other in (
        ("epicentre", "AreaEpicenter", 1000),
        ("tsunami_region", "AreaTsunami", 1000),
        ("volcano", "PointVolcano", 4000),
        ("sea_area", "AreaMarineJ", 10000),
    ):
        yield name, source, [*places(folder, f"*{source}.csv"), (other, "その他", "")]
    rows = sheet(folder, "*AdditionalCommentEarthquake.csv")
    comments = [(int(row[0]), row[1].splitlines()[0], "") for row in rows]
    yield "comment", "AdditionalCommentEarthquake (first lines)", [*comments, (500, "その他", "")]


def write(path: Path, source: str, header: list[str], rows: list[tuple[object, ...]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(CREDIT.format(sheet=source))
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def generate(folder: Path, target: Path) -> None:
    for name, source, rows in tables(folder):
        write(target / f"{name}.csv", source, ["code", "ja", "en"], [*sorted(rows)])
    areas = sorted(places(folder, "*AreaForecastLocalEEW.csv") + places(folder, "*AreaForecastEEW.csv"))
    flags: list[tuple[object, ...]] = [(n, ja, en, code) for n, (code, ja, en) in enumerate(areas, 1)]
    source = "AreaForecastLocalEEW and AreaForecastEEW"
    write(target / "eew_region.csv", source, ["code", "ja", "en", "jma_code"], [*flags, (80, "その他", "", "")])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    generate(Path(sys.argv[1]), TARGET)
