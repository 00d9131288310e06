"""The scheduler under any sequence of starts, updates and ends."""

from hypothesis import example, given
from hypothesis import strategies as st

from dcrtx.message.clock import to_gps
from tests.scheduler.air import T0, schedule, update

END = 1200
WHEEL = "11112711112711112711112711113"
changes = st.lists(
    st.tuples(
        st.integers(0, 600),
        st.sampled_from("abcde"),
        st.sampled_from([1, 2, 3, 7]),
        st.lists(st.integers(1, 5), max_size=4, unique=True),
        st.integers(1, 500),
    ),
    max_size=15,
).map(lambda found: sorted(found, key=lambda change: change[0]))


def slot_by_slot(changes, delay, position):
    """The rules, applied anew in every second, with no SimPy and no runs."""
    reports, rank, sent, case, since_round = {}, {}, [], None, 0
    for second in range(END):
        reports = {key: report for key, report in reports.items() if second < report["ends"]}
        for index, (at, key, report_class, numbers, lifetime) in enumerate(changes):
            if at + delay == second:
                items = [(key, report_class, number) for number in numbers]
                for part, item in enumerate(items):
                    if item not in reports.get(key, {"items": ()})["items"]:
                        rank[item] = 0, index, part
                reports[key] = {"items": items, "ends": second + lifetime, "lifetime": lifetime}
        if second % 4:
            continue
        live = [item for report in reports.values() for item in report["items"]]
        present = {item[1] for item in live}
        present -= {7} if 1 in present else set()
        if not present:
            sent.append(None)
            continue
        position, case = position if case in (None, present) or since_round >= 58 else 0, present
        while position == 29 or int(WHEEL[position]) not in present:
            position, since_round = (0, 0) if position == 29 else (position + 1, since_round)
        item = min((item for item in live if item[1] == int(WHEEL[position])), key=rank.get)
        position, rank[item] = position + 1, (1, second)
        since_round = since_round + 1 if present & set(map(int, WHEEL[position:])) else 0
        if lifetime := reports[item[0]].pop("lifetime", None):
            reports[item[0]]["ends"] = second + lifetime
        sent.append(item)
    return sent


@example([(430, "a", 1, [1], 4), (437, "a", 1, [1, 2], 1)], 3, 0)
@given(changes, st.integers(0, 9), st.integers(0, 28))
def test_runs_give_what_the_rules_give_slot_by_slot(changes, delay, phase):
    _, slots, _ = schedule([update(*change) for change in changes], END, delay, phase=phase)
    found = [(item.key, item.report_class, item.message.entries[0].area) if item.key else None for _, item in slots]
    assert found == slot_by_slot(changes, delay, phase)


@given(changes)
def test_nothing_is_sent_outside_its_life_and_no_live_class_starves(changes):
    events, slots, _ = schedule([update(*change) for change in changes], 2000)
    live, waited = {}, {}
    for second, item in slots:
        while events and to_gps(events[0].time) - T0 <= second:
            event = events.pop(0)
            assert (event.key in live) == (event.kind != "start")
            live[event.key] = event.messages
            if event.kind == "end":
                del live[event.key]
        assert item.message in live[item.key] if live else not item.key
        classes = {messages[0].report_class for messages in live.values()}
        classes -= {7} if 1 in classes else set()
        waited = {c: 0 if c == item.report_class else waited.get(c, 0) + 1 for c in classes}
        assert all(wait < 3 * len(WHEEL) for wait in waited.values())
    assert not live and not events
