"""The tour and each template's `--addin` sheet, computed in LibreOffice."""

import pytest

from tests.support.bridge import recalculate_with_bridge
from tests.support.programs import validate_ooxml
from tests.support.workbooks import Values, cells_of, edited, recalculated
from xlrcm.cells import catalogue
from xlrcm.cells.catalogue import FIRST_TEN
from xlrcm.hosts.libreoffice.profile import Profile, install
from xlrcm.hosts.tour import function_tour
from xlrcm.language import LANGUAGES
from xlrcm.sheets.template import Request, templates

TOTAL = len(catalogue())


def named(book, name):
    return [cell.value for cell in cells_of(book, name)]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    contents = {language: function_tour(language) for language in LANGUAGES}
    contents["wrong"] = edited(contents["en"], answer=[1.7002, '=""', "#XLRCM! times: is empty"])
    contents |= {name: template.build(Request(addin=True)).content for name, template in templates().items()}
    folder = tmp_path_factory.mktemp("books")
    for name, content in contents.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    return {name: folder / f"{name}.xlsx" for name in contents}


@pytest.fixture(scope="module")
def computed(files):
    return dict(zip(files, recalculate_with_bridge(*files.values(), timeout=900), strict=True))


@pytest.mark.parametrize(
    ("language", "word", "verdict"), [("en", "pass", "All"), ("pt", "certo", "Todas as"), ("es", "correcto", "Las")]
)
def test_the_tour_passes_in_full_with_the_bridge(computed, language, word, verdict):
    book = computed[language]
    names = [cell.offset(column=-6).value.partition("(")[0] for cell in cells_of(book, "outcome")]
    assert dict(zip(names, named(book, "outcome"), strict=True)) == dict.fromkeys(catalogue(), word)
    assert names[:10] == list(FIRST_TEN)
    assert named(book, "verdict")[0].startswith(f"{verdict} {TOTAL} ")


def test_the_tour_fails_a_near_miss_a_blank_and_a_message(computed):
    assert set(named(computed["wrong"], "outcome")) == {"FAIL"}


def test_the_tour_shows_no_pass_without_the_addin(files):
    content = files["en"].read_bytes()
    for values in (Values(content), *recalculated(content)):
        assert (values["passed"], values["total"]) == (0, TOTAL)
        assert set(values["outcome"]) == {"FAIL"}
        assert values["verdict"].startswith("No function has answered")


def test_the_tour_is_valid_and_repeatable(files):
    validate_ooxml(files["en"], files["pt"])
    assert function_tour("en") == files["en"].read_bytes()


@pytest.mark.parametrize("name", templates())
def test_each_templates_addin_sheet_computes_what_it_stores(files, computed, name):
    stored, live = (
        {row[2].value: row[1].value or None for row in book["Cell functions"].iter_rows() if row[2].value}
        for book in (Values(files[name].read_bytes()).book, computed[name])
    )
    assert stored
    assert not [answer for answer in live.values() if str(answer).startswith("#")]
    assert live == {call: pytest.approx(x, rel=1e-6) if isinstance(x, float) else x for call, x in stored.items()}


def test_the_tour_passes_on_opening_with_libreoffices_usual_settings(files, tmp_path):
    install(profile := Profile.at(tmp_path))
    (book,) = recalculate_with_bridge(files["en"], profile=profile)
    assert named(book, "verdict")[0].startswith(f"All {TOTAL} ")
