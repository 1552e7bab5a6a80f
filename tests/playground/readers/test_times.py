import pytest

from playground.common.moves import parse_moves


@pytest.mark.parametrize(
    ("cell", "seconds"),
    [
        ("01:02:03", 3723),
        ("26:00:00", 93_600),
        ("1-02:00:00", 93_600),
        ("1-02:00", 93_600),
        ("1 day, 2:00:00", 93_600),
        ("0 days 00:30:00.500000", 1800.5),
        ("02:03.5", 123.5),
        ("1h 30m", 5400),
        ("2,5 h", 9000),
        ("45 Minutes", 2700),
        ("1500ms", 1.5),
        ("P1DT1H1M", 90_060),
    ],
)
def test_a_duration_is_read_in_seconds(read, cell, seconds):
    assert read("nonclairvoyant", f"job;length\na;{cell}").moves == [(seconds,)]


@pytest.mark.parametrize(
    ("start", "end", "length"),
    [
        ("2024-02-28T23:00:00", "2024-03-01T00:00:00", 90_000),
        ("2024-03-01 08:00:00Z", "2024-03-01 10:00:00+01:00", 3600),
        ("2024/03/01 08:00 UTC", "2024/03/01 08:00 -0130", 5400),
        ("28.02.2023", "01.03.2023", 86_400),
        ("12/31/2023 11:30 PM", "12/31/2023 11:45 PM", 900),
        ("1/12/2023", "13/12/2023", 12 * 86_400),
        ("12/1/2023", "12/13/2023", 12 * 86_400),
        ("1 Mar 2024 08:00", "March 1, 2024 12:15 pm", 15_300),
        ("20240228", "20240301", 2 * 86_400),
        ("12:00 AM", "12:30 PM", 45_000),
        ("23:00", "01:00", 7200),
        ("1700000000", "1700000090", 90),
        ("0.1", "2.3", 2.2),
    ],
)
def test_a_start_and_an_end_give_a_length(read, start, end, length):
    assert read("machines", f"Start time;End time\n{start};{end}").moves == [(length,)]


@pytest.mark.parametrize(
    ("content", "moves", "note"),
    [
        ("release (h),length (min)\n0,20\n1.5,5", "0,20; 90,5", "in minutes"),
        ("release,length\n(min),(h)\n0,2\n30,1", "0,120; 30,60", "in minutes"),
        ("submit,runtime\n1700000050,8\n1700000000,9", "50,8; 0,9", "earliest Unix time"),
        ("submit,runtime_s\n1700000000000,8\n1700000002500,9", "0,8; 2.5,9", "in seconds"),
        (
            "submit,duration\n2023-05-01T10:00:00,00:10:00\n2023-05-01T10:02:00,01:00:00",
            "0,600; 120,3600",
            "earliest date",
        ),
        ("arrival,duration_min\n08:00,30\n09:15,45", "0,30; 75,45", "in minutes"),
        ("arrival,duration (h:mm)\n08:00,0:30\n08:15,1:45", "0,1800; 900,6300", "in seconds"),
        ("submit,start,end\n0,4,9\n2,9,10", "0,5; 2,1", "length from start to end"),
        ("start,end\n4,9\n9,10", "4,5; 9,1", "release from start"),
        ("release (s),length\n1000,5\n2000,1", "1000,5; 2000,1", "every weight is 1"),
    ],
)
def test_releases_and_lengths_share_a_unit(read, content, moves, note):
    imported = read("minsum", content)
    assert [move[:2] for move in imported.moves] == parse_moves(moves)
    assert note in " ".join(imported.notes)


def test_columns_may_name_the_ends_and_the_unit(read):
    assert read("machines", "a,b\n3,10", "start=a,end=b").moves == [(7,)]
    assert read("machines", "a,b\nx,1:30", "b:min").moves == [(90,)]
    assert read("machines", "size\n01:00:00\n1:30").moves == [(3600,), (90,)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("start,end\n2024-03-02,2024-03-01", "line 2, column 2 (end): it ends before it starts"),
        ("start,end\n2024-02-01,2024-02-30", "'2024-02-30' is not a date"),
        ("start,end\n2024-02-01,09:00", "not written like the start"),
        ("length\n00:30:00\n45", "line 3, column 1 (length): '45' is not a time"),
        ("submit,length\n2024-03-01T08:00Z,1h\n2024-03-01T09:00,1h", "have a time zone"),
        ("submit,length\n1700000000000,5", "column 2 (length) has no unit"),
    ],
)
def test_times_that_do_not_fit_are_refused(refusal, content, cause):
    assert cause in refusal("minsum", content)
