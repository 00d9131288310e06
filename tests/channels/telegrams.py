"""Synthetic telegrams with just the elements that the channels read."""

from datetime import UTC, datetime, timedelta

START = datetime(2024, 1, 1, 7, 10, 20, tzinfo=UTC)


def _write(folder, title, second, event, info, drill, headline, body, reported=None):
    time = START + timedelta(seconds=second)
    reported = time if reported is None else START + timedelta(seconds=reported)
    path = folder / f"{len(list(folder.iterdir())):03}.xml"
    path.write_text(
        f"""<Report xmlns="http://xml.kishou.go.jp/jmaxml1/"><!-- synthetic -->
<Control><Title>{title}</Title><DateTime>{time.isoformat()}</DateTime>
<Status>{"訓練" if drill else "通常"}</Status></Control>
<Head><ReportDateTime>{reported.isoformat()}</ReportDateTime><EventID>{event}</EventID><InfoType>{info}</InfoType>
<Headline>{headline}</Headline></Head>
<Body>{"" if info == "取消" else body}</Body></Report>""",
        encoding="utf-8",
    )
    return path


def eew(folder, second, regions=(9170,), *, event="1", info="発表", drill=False, place="+37.5+137.3-10000/"):
    areas = "".join(f"<Area><Code>{code}</Code></Area>" for code in regions)
    headline = f'<Information type="緊急地震速報（府県予報区）"><Item><Areas>{areas}</Areas></Item></Information>'
    body = f"""<Earthquake><OriginTime>2024-01-01T16:10:09+09:00</OriginTime><Hypocenter><Area>
<Coordinate description="{"" if place else "震源要素不明"}">{place}</Coordinate></Area></Hypocenter></Earthquake>"""
    return _write(folder, "緊急地震速報（警報）", second, event, info, drill, headline, body)


def tsunami(folder, second, changes, *, event="1", info="発表", drill=False, reported=None):
    """`changes` gives each region's LastKind and Kind."""
    items = "".join(
        f"<Item><Area><Name>somewhere</Name><Code>{region}</Code></Area><Category><Kind><Code>{kind}</Code></Kind>"
        + (f"<LastKind><Code>{last}</Code></LastKind>" if last else "")
        + "</Category></Item>"
        for region, (last, kind) in changes.items()
    )
    body = f"<Tsunami><Forecast>{items}</Forecast></Tsunami>"
    return _write(folder, "津波警報・注意報・予報a", second, event, info, drill, "", body, reported)
