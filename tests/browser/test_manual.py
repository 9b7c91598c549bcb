from playwright.sync_api import expect


def test_the_workbench_leads_to_the_manual_whose_search_works(page):
    page.goto("/workbench/")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Help on Target").click()
    manual = opened.value
    expect(manual.locator("h2:target")).to_contain_text("What to find", timeout=60_000)
    manual.get_by_role("textbox", name="Search").press_sequentially("dipleg")
    manual.locator(".md-search-result a[href*='service.html']").first.click()
    expect(manual.locator("h1")).to_contain_text("Service checks")
