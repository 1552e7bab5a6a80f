import pytest


def test_jobs_that_never_ran_are_counted_and_releases_start_from_0(read, samples):
    imported = read("minsum", samples / "trace.swf")
    assert imported.moves == [(0, 30, 1), (25, 7.5, 1)]
    assert imported.labels == ["job 2", "job 4"]
    assert "Left out: 2 jobs with no positive run time." in imported.notes


@pytest.mark.parametrize("game", ["nonclairvoyant", "machines"])
def test_a_trace_needs_no_comments(read, samples, game):
    bare = (samples / "trace.swf").read_text().split("\n", 2)[2]
    assert read(game, bare).moves == [(30,), (7.5,)]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("7.5 2 -1", "7.5", "line 6: a job has 18 fields, but this has 16"),
        ("7.5", "soon", "line 6, column 4: 'soon' is not a number"),
        ("1025", "-1", "line 6, column 2: the submit time is unknown"),
    ],
)
def test_a_damaged_trace_is_refused(refusal, samples, old, new, cause):
    assert cause in refusal("minsum", (samples / "trace.swf").read_text().replace(old, new))


@pytest.mark.parametrize("game", ["bidding", "clustering"])
def test_a_trace_is_for_games_of_jobs(refusal, samples, game):
    assert "this is a workload trace" in refusal(game, samples / "trace.swf")


def test_a_job_that_ran_in_parts_counts_once(read):
    records = [(1, 90, 1), (1, 50, 2), (1, 40, 3), (2, 7, 2), (3, 5, 1), (2, 4, 4)]
    lines = [f"{job} 0 0 {time}{' -1' * 6} {status}{' -1' * 7}" for job, time, status in records]
    assert read("nonclairvoyant", "\n".join(["; Version: 2", *lines])).moves == [(90,), (11,), (5,)]
