"""The example's report in a real browser. Every test also fails on a console error or a request."""

import os
import shutil
from pathlib import Path

import pytest
import yaml

CHROMIUM = os.environ.get("CEGA_CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
FLAGS = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
FLAGS += ["--disable-component-update", "--disable-sync"]
EXAMPLE = Path(__file__).parents[3] / "specs" / "access-control"
FAULTS = "[data-listing=Faults]"

pytestmark = pytest.mark.skipif(
    CHROMIUM is None, reason="the report's browser tests need Chromium: put it on PATH, or its path in CEGA_CHROMIUM"
)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def address(written):
    return written(EXAMPLE).as_uri()


@pytest.fixture
def page(browser, address):
    page = browser.new_page(viewport={"width": 1280, "height": 800}, offline=True)
    problems, requests = [], []
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
    page.goto(address)
    yield page
    page.close()
    assert (problems, set(requests)) == ([], {address})


def column(page, table, number):
    return page.locator(f"{table} tbody tr:visible > :nth-child({number})").all_inner_texts()


def is_in_view(page, selector):
    box = page.locator(selector).bounding_box()
    return box is not None and 0 <= box["y"] < page.viewport_size["height"]


def test_the_first_screen_has_the_estimate_the_trust_and_the_fixes(page):
    for selector in ("#headline", "#summary .limits", "#summary tbody tr:last-child"):
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] <= 800, selector


def test_every_link_leads_to_a_place_that_is_then_shown(page):
    followed, lost = page.evaluate("""() => {
        const links = new Map([...document.querySelectorAll("a")].map((a) => [a.getAttribute("href"), a]));
        document.addEventListener("click", (event) => event.preventDefault());
        const lost = [...links].filter(([address, link]) => {
            link.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
            return !document.getElementById(address.slice(1))?.checkVisibility();
        });
        return [links.size, lost.map(([address]) => address)];
    }""")
    assert (followed > 100, lost) == (True, [])


def test_a_fault_leads_to_its_requirement_its_node_and_back(page):
    page.click("#summary a:text-is('F-1')")
    assert is_in_view(page, "#fault-F-1")
    page.click("#fault-F-1 blockquote a:text-is('GATE-1')")
    assert is_in_view(page, "#requirement-GATE-1")
    page.click("#requirement-GATE-1 .event.effect")
    page.click("tr:target .id a")
    page.click(".panel:target a[href='#fault-F-1']")
    assert is_in_view(page, "#fault-F-1")


def test_numbers_sort_by_value_with_the_keyboard(page):
    heading = page.locator(f"{FAULTS} th", has_text="Alone")
    for key, order in (("Enter", "descending"), ("Space", "ascending")):
        heading.locator("button").press(key)
        shown = [float(text) for text in column(page, FAULTS, 6)]
        assert heading.get_attribute("aria-sort") == order
        assert shown == sorted(set(shown), reverse=order == "descending")


def test_ids_sort_naturally_and_severities_by_rank(page):
    page.click(f"{FAULTS} button:text-is('Fault')")
    assert column(page, FAULTS, 1) == [f"F-{number}" for number in range(1, 7)]
    page.click(f"{FAULTS} button:text-is('Severity')")
    assert list(dict.fromkeys(text.split()[-1] for text in column(page, FAULTS, 5))) == ["critical", "major", "minor"]


def test_the_keyboard_reaches_the_filter_and_a_filtered_row(page):
    page.keyboard.press("Tab")
    assert is_in_view(page, ".skip")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    page.wait_for_selector("#faults:focus")
    page.keyboard.press("Tab")
    page.keyboard.type("pin-7 BUZZER")
    assert column(page, FAULTS, 1) == ["F-2"]
    assert page.inner_text(f"{FAULTS} [role=status]") == "Showing 1 of 6"
    for _ in range(page.locator(f"{FAULTS} th button").count() + 2):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_selector("#fault-F-2:focus")


def test_a_link_to_filtered_text_clears_the_filter(page):
    page.select_option("#text select", "With a fault")
    assert page.is_visible("#requirement-PIN-7")
    assert not page.is_visible("#requirement-CARD-1")
    page.click("#trace-requirement-CARD-1 th a")
    assert is_in_view(page, "#requirement-CARD-1")
    assert page.input_value("#text select") == ""


def test_a_long_table_unfolds_and_an_address_opens_a_folded_row(page, address):
    table = "[data-listing=Requirements]"
    assert len(column(page, table, 1)) == 20
    page.press(f"{table} .more", "Enter")
    assert len(column(page, table, 1)) == page.locator(f"{table} tbody tr").count() > 20
    last = page.locator("[data-listing=Causes] tbody tr").last.get_attribute("id")
    page.goto("about:blank")
    page.goto(f"{address}#{last}")
    assert is_in_view(page, f"[id='{last}']")


@pytest.mark.parametrize("width", [320, 768])
def test_a_narrow_screen_needs_no_sideways_scrolling(page, width):
    page.set_viewport_size({"width": width, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.fill(f"{FAULTS} input", "buzzer")
    assert column(page, FAULTS, 1) == ["F-2"]


def test_print_holds_what_the_screen_has_filtered_or_folded(page):
    import pypdfium2

    page.fill(f"{FAULTS} input", "nothing has this")
    page.click("#panel-1 summary")
    pages = [" ".join(each.get_textpage().get_text_range().split()) for each in pypdfium2.PdfDocument(page.pdf())]
    assert "Faults to fix first" in pages[0]
    assert all(f"F-{number} " in pages[1] for number in range(1, 7))
    assert "".join(pages).count("read_card_number") == 2  # in its picture, and in the table of effects
    assert "Show all" not in "".join(pages)


def test_long_warnings_leave_the_faults_on_the_first_printed_page(browser, written, review):
    import pypdfium2

    unused = {f"unused_{number}": f"spare input {number} is on" for number in range(15)}
    benchmark = yaml.safe_load((review / "benchmark.yaml").read_text())
    benchmark["causes"] |= unused
    benchmark["effects"]["halt"] = {"when": " and ".join(unused)}
    (review / "benchmark.yaml").write_text(yaml.safe_dump(benchmark))
    (review / "profile.yaml").write_text("default: 0.5")
    page = browser.new_page(offline=True)
    page.goto(written(review).as_uri())
    first, *rest = (each.get_textpage().get_text_range() for each in pypdfium2.PdfDocument(page.pdf()))
    page.close()
    assert "placeholder" in first and "counts this fault" in first
    assert "unused_3: # spare input 3 is on" in " ".join("".join(rest).split())


def test_the_policy_stops_any_other_script(browser, address):
    page = browser.new_page(offline=True)
    page.goto(address)
    page.evaluate("document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = 1'}))")
    assert page.evaluate("window.ran") is None
    page.close()


def test_without_scripts_everything_shows(browser, address):
    page = browser.new_page(java_script_enabled=False, offline=True)
    page.goto(address)
    assert page.locator("tbody tr:visible").count() == page.locator("tbody tr").count() > 100
    page.close()
