"""Series that are cut into periods, whatever their times look like."""

from datetime import datetime, timedelta

import numpy as np
import pytest

HOUR = timedelta(hours=1)
SPELLINGS = {
    "iso": ("time", lambda t: f"{t:%Y-%m-%dT%H:%M:%S}+01:00"),
    "interval": ("time", lambda t: f"{t:%d.%m.%Y %H:%M} - {t + HOUR:%d.%m.%Y %H:%M}"),
    "american": ("time", lambda t: f"{t.month}/{t.day}/{t:%Y %I:%M:%S %p}"),
    "british": ("time", lambda t: f"{t:%d/%m/%y %H:%M}"),
    "named month": ("time", lambda t: f"{t:%d-%b-%Y %H:%M}"),
    "packed": ("time", lambda t: f"{t:%Y%m%d%H}"),
    "compact": ("time", lambda t: f"{t:%Y%m%dT%H%M%S}Z"),
    "compact with a colon": ("time", lambda t: f"{t:%Y%m%d:%H}10"),
    "unix": ("time", lambda t: f"{(t - datetime(1970, 1, 1)) // HOUR * 3600}"),
    "milliseconds": ("timestamp", lambda t: f"{(t - datetime(1970, 1, 1)) // HOUR * 3_600_000}"),
    "calendar": ("Year,Month,Day,Period", lambda t: f"{t.year},{t.month},{t.day},{t.hour + 1}"),
    "no year": ("Month,Day,Hour", lambda t: f"{t.month},{t.day},{t.hour}"),
    "date and hour": ("date,hour", lambda t: f"{t:%Y-%m-%d},{t.hour + 1}"),
    "date alone": ("date", lambda t: f"{t:%Y-%m-%d}"),
    "clock alone": ("time", lambda t: f"{t:%H:%M}"),
}


def series(suffice, times, spelling="iso"):
    """Each hour's price says which it is: 100 times its day of the year, plus the hour."""
    header, spell = SPELLINGS[spelling]
    lines = (f"{spell(t)},{100 * t.timetuple().tm_yday + t.hour}.5\n" for t in times)
    return suffice.write("t.csv", f"{header},price\n" + "".join(lines))


def hours(days, first=datetime(2023, 1, 27)):
    return [first + at * HOUR for at in range(24 * days)]


def day(number, of_day=range(24)):
    return [100 * number + hour + 0.5 for hour in of_day]


def test_columns_are_named_by_their_place_in_the_period(suffice):
    table = suffice.write("t.csv", "a,b\n1,5\n2,6\n3,7\n4,8\n0,0\n")
    found = suffice.table(table, "--period", "2")
    assert found["names"] == ["a(0)", "a(1)", "b(0)", "b(1)"]
    assert found["costs"] == [[1, 2, 5, 6], [3, 4, 7, 8]]
    assert "line 6: left out the last 1 row" in found["warnings"]
    suffice.json("reduce", table, "--period", 2, "-o", "few.csv", warning="last")
    assert suffice.read("few.csv") == "a(0),a(1),b(0),b(1)\n3,4,7,8\n"
    assert "longer than its 5 rows" in suffice.error("reduce", table, "--period", 6)
    assert "at least 1" in suffice.error("reduce", table, "--period", 0)


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("seed", range(3))
def test_gaps_and_repeats_spoil_only_their_days(suffice, spelling, seed):
    times = hours(14)
    whole = suffice.table(series(suffice, times, spelling), "--period", "24")
    assert (whole["costs"], whole["warnings"]) == ([day(27 + at) for at in range(14)], "")

    random = np.random.default_rng(seed)
    short, long = random.choice(range(1, 13), 2, replace=False)
    absent, twice = times[24 * short + random.integers(24)], times[24 * long + random.integers(24)]
    table = series(suffice, sorted([twice, *(t for t in times if t != absent)]), spelling)
    assert "spoil 2 periods" in suffice.error("reduce", table, "--period", 24)
    flags = ("--period", "24", "--drop-incomplete")
    others = [day(27 + at) for at in range(14) if at not in (short, long)]
    assert suffice.table(table, *flags)["costs"] == others
    assert suffice.json("reduce", table, *flags, warning="follows")["kept"] == [13]


def test_the_place_of_a_gap_is_named(suffice):
    times = hours(3)
    del times[26]
    message = suffice.error("reduce", series(suffice, times), "--period", 24)
    assert "line 28: '2023-01-28T03:00:00+01:00' follows '2023-01-28T01:00:00+01:00'" in message


def test_an_absent_day_shifts_nothing(suffice):
    times = hours(5)
    del times[24:48]
    found = suffice.table(series(suffice, times), "--period", "24")
    assert found["costs"] == [day(27), day(29), day(30), day(31)]
    assert "line 26" in found["warnings"]


def test_days_of_working_hours(suffice):
    times = [t for t in hours(6) if 8 <= t.hour < 16]
    del times[10]
    found = suffice.table(series(suffice, times), "--period", "8", "--drop-incomplete")
    assert found["costs"] == [day(number, range(8, 16)) for number in (27, 29, 30, 31, 32)]


def test_weeks_of_trading_days_with_a_holiday(suffice):
    times = [t for t in hours(28, datetime(2023, 1, 2))[::24] if t.weekday() < 5 and t.day != 16]
    found = suffice.table(
        series(suffice, times, "date alone"), "--period", "5", "--drop-incomplete"
    )
    assert found["labels"] == ["2023-01-02", "2023-01-09", "2023-01-23"]


def test_two_holidays_are_no_regular_gap(suffice):
    days = hours(30, datetime(2024, 1, 1))[::24]
    times = [t for t in days if t.weekday() < 5 and t.day not in (15, 22)]
    table = series(suffice, times, "date alone")
    found = suffice.table(table, "--period", "5", "--drop-incomplete")
    assert found["labels"] == ["2024-01-01", "2024-01-08"]


@pytest.mark.parametrize(
    "times", [[t for t in hours(4) if t.hour != 2], hours(2)[:22] + hours(2)[46:]]
)
def test_hours_of_two_days_make_no_day(suffice, times):
    table = series(suffice, times)
    assert "spoil" in suffice.error("reduce", table, "--period", 24, "--drop-incomplete")


def test_years_of_months(suffice):
    times = [datetime(2020 + at // 12, 1 + at % 12, 1) for at in range(36) if at != 14]
    found = suffice.table(
        series(suffice, times, "date alone"), "--period", "12", "--drop-incomplete"
    )
    assert found["labels"] == ["2020-01-01", "2022-01-01"]


def test_a_long_table_is_widened_and_chosen_from_before_it_is_cut(suffice):
    lines = (f"{t},{zone},{t.hour}\n" for t in hours(2)[:4] for zone in "ab")
    table = suffice.write("t.csv", "time,zone,price\n" + "".join(lines))
    found = suffice.table(table, "--long", "time,zone,price", "--columns", "b", "--period", "2")
    assert (found["names"], found["costs"]) == (["b(0)", "b(1)"], [[0, 1], [2, 3]])


def test_the_days_of_oahu(suffice, data):
    found = suffice.table(data / "oahu/hourly.csv.gz", "--period", "24")
    assert (np.shape(found["costs"]), found["warnings"]) == ((5113, 72), "")
