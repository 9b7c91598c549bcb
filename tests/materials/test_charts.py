import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

from materials.charts import new_figure, size_axis, to_svg


def chart(label):
    figure = new_figure(3, 2)
    axes = figure.subplots()
    axes.plot([1, 10], [0, 1], "o-")
    axes.set_title(label)
    size_axis(axes, 0.01, 1000)
    return to_svg(figure, label)


def words(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.filterwarnings("ignore:Glyph")  # pytest drops the module's own filter
def test_a_users_text_stays_text():
    label = '</svg><script> $x^$ id="a" 旋风'
    svg = chart(label)
    assert label in words(svg)
    assert ElementTree.fromstring(svg).get("aria-label") == label


def test_the_size_axis_has_plain_numbers():
    assert {"0.01", "0.1", "1", "10", "100", "1000"} <= set(words(chart("")))


def test_charts_on_one_page_share_no_id_and_style_nothing_else():
    first, second = chart("a"), chart("a")
    ids = [set(re.findall(r' id="([^"]+)"', svg)) for svg in (first, second)]
    assert not ids[0] & ids[1]
    assert set(re.findall(r'(?:href="|url\()#([^")]+)', first)) <= ids[0]
    assert "<style" not in first


def test_threads_get_their_own_charts():
    labels = [f"chart {number}" for number in range(6)]
    with ThreadPoolExecutor(6) as pool:
        charts = list(pool.map(chart, labels))
    assert [[word for word in words(svg) if word.startswith("chart")] for svg in charts] == [[one] for one in labels]
