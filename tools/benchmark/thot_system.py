"""python thot_system.py FOLDER TARGET_TEXT: trains Thot on FOLDER/train.*, and translates test.ar.

It has an environment of its own, since sil-machine wants an older charset-normalizer than we do.
The trainer's steps are called one by one: its `train` would set a random tenth aside, for tuning.
"""

import sys
from pathlib import Path
from typing import Any

from machine.corpora import TextFileTextCorpus
from machine.tokenization import WhitespaceTokenizer
from machine.translation import thot
from machine.translation.thot.thot_train_progress_reporter import ThotTrainProgressReporter

# The same for all systems, so that the noise of tuning does not hide small differences.
_WEIGHTS = [0, 0.5, 1, 1, 1, 1, 1, 0]


def _corpus(source: Path, target: Path) -> Any:
    rows = TextFileTextCorpus(source).align_rows(TextFileTextCorpus(target))
    return rows.tokenize(WhitespaceTokenizer())


def main(folder: Path, monolingual: Path) -> None:
    """Write `found.fr`."""
    parameters = thot.ThotSmtParameters(
        str(folder / "tm"), str(folder / "lm"), model_weights=_WEIGHTS
    )
    corpus = _corpus(folder / "train.ar", folder / "train.fr")
    with thot.ThotSmtModelTrainer("hmm", corpus, parameters) as trainer:
        trainer._train_language_model(folder / "lm", 3, _corpus(monolingual, monolingual))
        reporter = ThotTrainProgressReporter(None, None)
        trainer._train_translation_model(folder / "tm", corpus, corpus.count(), reporter)
    model = thot.thot_utils.load_smt_model(thot.ThotWordAlignmentModelType.HMM, parameters)
    decoder = thot.thot_utils.load_smt_decoder(model, parameters)
    with (folder / "found.fr").open("w", encoding="utf-8") as out:
        for line in (folder / "test.ar").read_text("utf-8").splitlines():
            print(*decoder.translate(line).target, file=out)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
