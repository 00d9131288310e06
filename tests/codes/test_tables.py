import pytest

from dcrtx import codes
from tools import make_code_tables


def test_the_tables_are_what_the_generator_makes_of_jmas_lists(shared, tmp_path):
    make_code_tables.generate(shared / "jma/codes", tmp_path)
    made = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert len(made) == 10 and made == {name: (make_code_tables.TARGET / name).read_bytes() for name in made}


@pytest.mark.parametrize("name", ["高知県", "高知", "Kochi", "kōchi"])
def test_a_place_is_found_by_any_of_its_names(name):
    assert codes.find("tsunami_region", name) == 610


def test_a_typo_gets_a_suggestion():
    with pytest.raises(ValueError, match="did you mean 'Kochi'"):
        codes.find("prefecture", "Kouchi")
