"""The desk and a reader's file, on the site. Python is slow to start, so each test is a whole visit."""

import csv
import io

import openpyxl
import pytest
from playwright.sync_api import expect
from support.axe import findings
from support.own_numbers import SLOW
from support.screens import DESKTOP, PHONE

from wellbook_lib import lab
from wellbook_lib._tables._grids import SIZE_LIMIT

NAME = r"<b>a</b> [b](c) $x^$ \(y\)"


def says(element, words):
    expect(element).to_contain_text(words, timeout=SLOW)


def download(tab, control):
    with tab.expect_download() as started:
        control.press("Enter")
    return started.value.path()


def test_the_desks_log_is_the_native_benchs_and_outlasts_a_reload_and_a_stop(own_numbers):
    tab = own_numbers("lab/rig", **PHONE)
    desk = tab.locator(".wb-desk")
    air, rows = desk.get_by_role("textbox", name="Air valve"), desk.locator("tbody tr")

    def take(typed, answer):
        air.fill(typed)
        air.press("Enter")
        says(desk, answer)

    desk.get_by_label("Your name").fill("Дана")
    desk.get_by_label("Name of this run").fill(NAME)
    take("much", "“much” is not a number")
    assert tab.workers == []
    take("2,35", "Reading 1 taken")
    with pytest.raises(ValueError) as refusal:
        lab.Bench(1).read(air_rate=-1e-3, submergence=0.6)
    take("-1", str(refusal.value))
    desk.get_by_label("Standpipe").select_option("reservoir")
    desk.get_by_label("Pipe", exact=True).select_option("24")
    desk.get_by_role("slider", name="Wellhead valve").press("PageDown")
    take("0.8", "Reading 2 taken")

    tab.reload()
    expect(rows).to_have_count(2)
    expect(desk.get_by_label("Your name")).to_have_value("Дана")
    assert tab.workers == []
    desk.get_by_role("button", name="Take a reading").press("Enter")
    desk.get_by_role("button", name="Stop").press("Enter")
    says(desk, "Stopped")
    desk.get_by_label("Name of this run").fill("=1+1")
    take("4", "Reading 3 taken")
    take("5", "Reading 4 taken")
    desk.get_by_role("button", name="Remove the last").press("Enter")
    says(desk, "Reading 4 removed")

    bench = lab.Bench("Дана")
    bench.read(air_rate=2.35e-3, submergence=0.6, run=NAME)
    for air_rate, run in [(0.8e-3, NAME), (4e-3, "=1+1")]:
        bench.read(air_rate=air_rate, valve=0.5, diameter=0.024, run=run)
    file = download(tab, desk.get_by_role("button", name="Download"))
    assert lab.read_readings(file).sheet() == bench.readings.sheet()
    assert "\n'=1+1," in file.read_text(encoding="utf-8")
    expect(desk.get_by_role("cell", name=NAME)).to_have_count(2)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    assert findings(tab) == []

    tab.once("dialog", lambda dialog: dialog.accept())
    desk.get_by_role("button", name="Start again").press("Enter")
    expect(desk.get_by_label("Your name")).to_be_editable()
    tab.reload()
    expect(desk.get_by_label("Your name")).to_be_empty()
    expect(rows).to_have_count(0)


def as_text(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def test_a_file_of_readings_is_processed_in_the_page(own_numbers, tmp_path):
    tab = own_numbers("lab/readings", **DESKTOP)
    zone, results = tab.locator(".wb-drop"), tab.locator("#the-results")
    cell, table = tab.locator(".cell", has=zone), results.locator("table")
    requests = []
    tab.context.on("request", lambda request: requests.append(request.method))

    def choose(file):
        with tab.expect_file_chooser() as chooser:
            zone.get_by_role("button", name="Choose a file").press("Enter")
        chooser.value.set_files(file)

    def drop(name, text):
        script = """([name, text]) => {
            const dragged = new DataTransfer();
            dragged.items.add(new File([text], name));
            return dragged;
        }"""
        zone.dispatch_event("drop", {"dataTransfer": tab.evaluate_handle(script, [name, text])})

    def assert_processed(readings):
        file = download(tab, results.get_by_role("link", name="Download this table"))
        rows = list(csv.DictReader(io.StringIO(file.read_text(encoding="utf-8-sig"))))
        expected = [value.n for value in lab.process(readings).submergence]
        assert [float(row["Submergence"]) for row in rows] == pytest.approx(expected, rel=1e-6)
        expect(table.locator("tbody tr")).to_have_count(len(readings))

    with (tmp_path / "large.csv").open("wb") as large:
        large.truncate(SIZE_LIMIT + 1)
    choose(tmp_path / "large.csv")
    says(zone, "large.csv is larger than the limit of 50 MB")
    assert tab.workers == []

    mine = lab.experiment(5, "Dana")
    headers, rows = mine.sheet()
    drop("<i>mine.tsv", as_text([[*headers[:-1], "t (s)"], *rows], "\t"))
    says(zone.get_by_role("status"), "water time")
    assert zone.get_by_role("status").inner_text().startswith("<i>mine.tsv")
    expect(results.locator("table, img, .wb-error")).to_have_count(0)

    cell.get_by_role("button", name="Edit this code").press("Enter")
    code = cell.get_by_role("textbox")
    code.fill(code.input_value().replace("(path)", '(path, columns={"water time": 9})'))
    code.press("Shift+Enter")
    says(cell, "Done")
    assert_processed(mine)

    book = openpyxl.Workbook()
    for row in [[*headers, "<u>notes"], *([NAME, *row[1:], "wet"] for row in rows[3:])]:
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    picture = results.locator("img").get_attribute("src")
    choose(tmp_path / "book.xlsx")
    says(zone, "The results below come from your file")
    expect(cell.locator(".wb-warning")).to_have_text(
        "book.xlsx, sheet 'Sheet': Columns not used: '<u>notes'."
    )
    assert_processed(mine[3:])
    expect(table.locator("tbody td").first).to_contain_text(NAME)
    assert results.locator("img").get_attribute("src") != picture
    assert findings(tab) == []

    zone.get_by_role("button", name="Remove my file").press("Enter")
    says(zone, "Your file is no longer used")
    assert_processed(lab.experiment(1))
    assert set(requests) == {"GET"}
