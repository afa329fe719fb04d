from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.shipped import shipped_rulebook


def test_the_class_limits_are_among_the_files_of_the_pack():
    pack = shipped_rulebook()[EN_60076_19]
    assert set(pack.folder.glob("data/*")) & set(pack.files) == {
        pack.folder / "data" / "loss-standards.yaml"
    }
