from compliance.evaluation.rulebook.loading import shipped_packs


def test_the_class_limits_are_among_the_files_of_the_pack():
    pack = shipped_packs()["en-60076-19-2015"]
    assert set(pack.folder.glob("data/*")) & set(pack.files) == {
        pack.folder / "data" / "loss-standards.yaml"
    }
