import pytest

import clir_align


def test_scores(tmp_path):
    (tmp_path / "gold").write_text("[0]:[0]\n[1]:[1, 2]\n[2]:[]\n[3]:[3]\n")
    (tmp_path / "found").write_text("[0]:[0]:0.9\n[1]:[1]\n[]:[2]\n[2]:[]\n[3]:[3]\n")
    scores = clir_align.evaluate(tmp_path / "gold", tmp_path / "found")
    assert (scores.strict.precision, scores.strict.recall) == (3 / 5, 2 / 3)
    assert (scores.lax.precision, scores.lax.recall) == (4 / 5, 1)
    shapes = {shape: (s.precision, s.recall) for shape, s in scores.by_shape.items()}
    assert shapes == {"0-1": (0, 0), "1-0": (1, 1), "1-1": (2 / 3, 1), "1-2": (0, 0)}


def test_a_line_that_is_no_bead_is_named(tmp_path):
    (tmp_path / "gold").write_text("[0]:[0]\nBonjour\n")
    with pytest.raises(clir_align.InputError, match="Line 2 of"):
        clir_align.evaluate(tmp_path / "gold", tmp_path / "gold")
