import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains


@pytest.fixture
def url(design):
    return reverse("designs:review", args=[design.pk, 1])


def test_it_works(client, url, design, owner):
    response = client.post(url, {"action": "submit", "comment": "Ready"}, follow=True)
    assertContains(response, "another editor or owner of the team must approve it")
    assertNotContains(response, 'value="approve"')
    client.force_login(owner)
    response = client.post(url, {"action": "approve", "comment": "Checked against the data sheet"}, follow=True)
    assertContains(response, "<strong>Approved</strong> by owner")
    assertContains(response, "Checked against the data sheet")
    assert design.latest.is_approved


@pytest.mark.parametrize("action", ["approve", "sign"])
def test_a_refused_step_keeps_the_comment(client, url, design, action):
    assertContains(client.post(url, {"action": action, "comment": "My long remark"}), "My long remark", status_code=400)
    assert not design.latest.reviews.exists()


def test_it_needs_write_access(client, url, viewer):
    client.force_login(viewer)
    assert client.post(url, {"action": "submit"}).status_code == 403


def test_a_get_takes_no_step(client, url, design):
    assertContains(client.get(url, {"action": "submit"}), "Send for review")
    assert not design.latest.reviews.exists()


def test_the_summary_leads_only_an_approver_to_the_review(client, url, design, owner):
    client.post(url, {"action": "submit"})
    assertNotContains(client.get(design.get_absolute_url()), "Approve or return it")
    client.force_login(owner)
    assertContains(client.get(design.get_absolute_url()), f'href="{url}">Approve or return it')
