from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tillhouse.money import Price
from tillhouse.schedules.anchors import Fixed, Rolling
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.proraters import Elapsed, FullPrice, Proportional
from tillhouse.schedules.schedule import Schedule
from tillhouse.schedules.timeline import Timeline


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def timeline(every, start, anchor=Rolling, prorater=Proportional, zone="UTC", **more):
    schedule = Schedule("s", "S", Interval.parse(every), **more)
    return Timeline(schedule, anchor(), prorater(), ZoneInfo(zone), start)


def boundaries(line, count):
    found = [line.period_at(line.starts_at).start]
    for _ in range(count):
        period = line.period_at(found[-1])
        assert period.start == found[-1] < period.end
        found.append(period.end)
    return found


def test_boundaries_are_counted_from_the_anchor():
    found = boundaries(timeline("1 month", at("2027-01-31")), 3)
    assert found[1:] == [at("2027-02-28"), at("2027-03-31"), at("2027-04-30")]
    assert boundaries(timeline("1 year", at("2028-02-29")), 4)[-2:] == [
        at("2031-02-28"),
        at("2032-02-29"),
    ]


@pytest.mark.parametrize(
    ("every", "more", "start", "end"),
    [
        ("1 month", {"start_day": 31}, "2027-01-31", "2027-02-28"),
        ("3 months", {}, "2027-02-01", "2027-05-01"),
        ("3 months", {"start_month": 1}, "2027-01-01", "2027-04-01"),
        ("1 year", {"start_month": 10, "start_day": 5}, "2026-10-05", "2027-10-05"),
        ("2 weeks", {}, "2027-02-08", "2027-02-22"),
        ("1 day", {}, "2027-02-10", "2027-02-11"),
        ("6 hours", {}, "2027-02-10T17:00", "2027-02-10T23:00"),
    ],
)
def test_fixed_periods_begin_at_the_last_boundary(every, more, start, end):
    assert boundaries(timeline(every, at("2027-02-10T17:35:47"), Fixed, **more), 1) == [
        at(start),
        at(end),
    ]


def test_days_follow_the_wall_clock_and_hours_elapsed_time():
    start = at("2027-03-27T11:00")
    assert boundaries(timeline("1 day", start, zone="Europe/Berlin"), 1)[1] == at(
        "2027-03-28T10:00"
    )
    assert boundaries(timeline("24 hours", start, zone="Europe/Berlin"), 1)[1] == at(
        "2027-03-28T11:00"
    )


@pytest.mark.parametrize(
    ("price", "every", "start", "prorater", "due"),
    [
        ("1000.00", "1 year", "2027-10-01", Proportional, "250.00"),
        ("30.00", "1 hour", "2027-10-01T17:35:47", Proportional, "12.11"),
        ("1000.00", "1 year", "2027-10-01", Elapsed, "252.05"),
        ("91.00", "3 months", "2024-05-20", Elapsed, "42.00"),
        ("91.00", "3 months", "2024-05-20", FullPrice, "91.00"),
    ],
)
def test_proration(price, every, start, prorater, due):
    line = timeline(every, at(start), Fixed, prorater, start_month=1)
    assert Price(price, "USD").portion(line.fraction(line.rest_of_period(at(start)))) == Price(
        due, "USD"
    )


ZONES = [
    "UTC",
    "Europe/Berlin",
    "America/Sao_Paulo",
    "Australia/Lord_Howe",
    "Pacific/Apia",
    "Asia/Kathmandu",
]
# Days on which those zones skip or repeat an hour, a midnight or a whole day; and a leap day.
AWKWARD = [
    "2011-12-29",
    "2017-10-14",
    "2018-02-17",
    "2027-03-27",
    "2027-10-30",
    "2027-10-02",
    "2028-02-28",
]


@settings(max_examples=300)
@given(
    every=st.builds(
        "{} {}".format, st.integers(1, 4), st.sampled_from(["hour", "day", "week", "month", "year"])
    ),
    start=st.builds(
        lambda day, s: at(day) + timedelta(seconds=s),
        st.sampled_from(AWKWARD),
        st.integers(0, 260000),
    ),
    anchor=st.sampled_from([Rolling, Fixed]),
    zone=st.sampled_from(ZONES),
    start_day=st.integers(1, 31),
)
def test_periods_are_contiguous(every, start, anchor, zone, start_day):
    line = timeline(every, start, anchor, zone=zone, start_day=start_day)
    found = boundaries(line, 14)
    assert found[0] <= start < found[1]
    assert [line.period_at(end - timedelta(seconds=1)).end for end in found[1:]] == found[1:]
    assert 0 < line.fraction(line.rest_of_period(start)) <= 1
