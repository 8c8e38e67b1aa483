"""scikit-learn classifiers as functions of a mask, and boosted trees fitted to such a function."""

from collections.abc import Callable
from typing import Any

import numpy as np
from sklearn import datasets, ensemble
from sklearn.calibration import CalibratedClassifierCV
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

from spright.engine.arrays import Bits, Floats

DATA = {"cancer": datasets.load_breast_cancer, "digits": datasets.load_digits}
MODELS: dict[str, Callable[[int], Any]] = {
    "forest": lambda seed: ensemble.RandomForestClassifier(100, random_state=seed),
    "boosting": lambda seed: ensemble.HistGradientBoostingClassifier(random_state=seed),
    "kernel": lambda seed: make_pipeline(
        StandardScaler(), CalibratedClassifierCV(SVC(), ensemble=False)
    ),
    "network": lambda seed: make_pipeline(
        StandardScaler(), MLPClassifier((64, 32), max_iter=500, random_state=seed)
    ),
}
# Each fit of the trees takes the best of these by its error on a fifth of the masks.
TREE_DEPTHS = (2, 4, 6)
TREE_RATE = 0.05
MOST_TREES = 1500


def masked_model(data: str, model: str, seed: int) -> tuple[Callable[[Bits], Floats], int]:
    """The probability of a held-out example's class, with inputs whose bit is 0 at their mean."""
    inputs, labels = DATA[data](return_X_y=True)
    example, *rest = np.random.default_rng(seed).permutation(len(inputs))
    classifier = MODELS[model](seed).fit(inputs[rest], labels[rest])
    baseline, label = inputs[rest].mean(axis=0), labels[example]

    def score(bits: Bits) -> Floats:
        masked = np.where(bits == 1, inputs[example], baseline)
        return np.asarray(classifier.predict_proba(masked)[:, label])

    return score, inputs.shape[1]


def boosted_trees(bits: Bits, values: Floats) -> Callable[[Bits], Floats]:
    """Depth and number of trees are chosen on a fifth of the masks, then all masks are fitted."""

    def trees(depth: int, count: int, stop: bool) -> Any:
        return ensemble.HistGradientBoostingRegressor(
            learning_rate=TREE_RATE,
            max_iter=count,
            max_depth=depth,
            min_samples_leaf=10,
            max_features=0.5,
            early_stopping=stop,
            validation_fraction=0.2,
            n_iter_no_change=30,
            tol=0,
            random_state=0,
        ).fit(bits, values)

    trials = [trees(depth, MOST_TREES, stop=True) for depth in TREE_DEPTHS]
    best = max(trials, key=lambda trial: trial.validation_score_.max())
    chosen = trees(best.max_depth, max(1, int(best.validation_score_.argmax())), stop=False)
    return lambda masks: np.asarray(chosen.predict(masks))
