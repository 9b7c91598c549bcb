import re
from datetime import timedelta

import pytest
from django.utils import timezone

from designs.models import RunningStudy
from designs.studies import runner


@pytest.fixture
def slow(monkeypatch):
    monkeypatch.setattr(runner, "QUIET_SECONDS", 0)
    monkeypatch.setattr(runner, "_PROGRESS_EVERY", 0)


def test_a_quick_study_is_an_ordinary_page(study, monkeypatch):
    monkeypatch.setattr(runner, "QUIET_SECONDS", 600)
    assert b"<progress" not in study.get("size").content
    assert not RunningStudy.objects.exists()


def test_a_slow_study_sends_its_form_then_progress_then_its_findings(study, slow):
    parts = (part.decode() for part in study.get("size").streaming_content)
    first = next(parts)
    assert "Find cyclones" in first
    assert "<progress" in first
    assert RunningStudy.objects.count() == 1
    *bars, last = parts
    shares = [int(re.search(r'value="(\d+)"', bar)[1]) for bar in bars]
    assert shares == sorted(shares)
    assert shares[0] < shares[-1] <= 100
    assert "candidates, lowest yearly cost first" in last
    assert not RunningStudy.objects.exists()


def test_a_study_that_is_abandoned_gives_its_place_back(editor):
    steps = runner.run_with_limits(editor, (share for share in (0.1, 0.2)))
    next(steps)
    assert RunningStudy.objects.count() == 1
    steps.close()
    assert not RunningStudy.objects.exists()


def test_a_study_is_stopped_at_the_time_limit(study, monkeypatch):
    monkeypatch.setattr(runner, "MAX_SECONDS", 0)
    assert "The study was stopped after" in study.page("size")
    assert not RunningStudy.objects.exists()


@pytest.mark.slow
def test_a_late_refusal_ends_the_page_with_its_cause(study, slow):
    page = study.page("optimize", {"points": "2"}, flow="0.01 m^3/s")
    assert "The study did not finish" in page
    assert "inlet too slow" in page
    assert page.rstrip().endswith("</html>")


@pytest.mark.parametrize("settings", [{}, {"export": "candidates"}])
def test_only_so_many_run_at_once_and_the_settings_are_kept(study, owner, settings):
    RunningStudy.objects.bulk_create(RunningStudy(place=place, user=owner) for place in range(runner.MAX_RUNNING))
    response = study.get("size", {"limits-min_efficiency": "91", **settings})
    assert (response.status_code, response["Retry-After"]) == (429, "5")
    assert b'name="limits-min_efficiency" value="91"' in response.content


def test_one_person_cannot_take_every_place(study, editor, owner):
    RunningStudy.objects.bulk_create(RunningStudy(place=n, user=editor) for n in range(runner.MAX_RUNNING_EACH))
    assert "You already have 2 studies running" in study.page("size")
    study.user = owner
    study.client.force_login(owner)
    assert "Candidates as CSV" in study.page("size")


def test_the_place_of_a_killed_process_is_taken_back(study, editor):
    long_ago = timezone.now() - timedelta(minutes=5)
    RunningStudy.objects.bulk_create(RunningStudy(place=n, user=editor, started=long_ago) for n in range(4))
    assert "Candidates as CSV" in study.page("size")
