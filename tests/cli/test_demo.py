from tests.places import ON


def test_the_demo_shows_verdicts_problems_and_a_plan(run):
    result = run("demo")
    assert result.exit_code == 0
    for words in ("1027.82", "1.09 %", "2115.75", "FAIL", "MISSING", "7.4.2", "March 2027"):
        assert words in result.stdout


def test_the_examples_are_copied_but_never_over_a_folder(run, tmp_path):
    folder = tmp_path / "examples"
    assert run("demo", "--copy", folder).exit_code == 0
    assert run("check", folder / "reference-lab", *ON).exit_code == 0
    again = run("demo", "--copy", folder)
    assert again.exit_code == 2
    assert "exists already" in again.stderr
