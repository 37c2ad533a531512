"""Times scikit-learn's SAG and SAGA on a logistic problem. It reads a JSON request and prints a JSON answer.

The seconds in the answer are those of `fit` alone, without starting Python or reading the file.
"""
import json
import sys
import time
import warnings

import numpy as np
import sklearn
from scipy.special import expit
from sklearn.datasets import load_svmlight_file
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize

warnings.simplefilter("ignore")
request = json.loads(sys.argv[1])
A, labels = load_svmlight_file(request["dataset"])
A.indices, A.indptr = A.indices.astype(np.int32), A.indptr.astype(np.int32)
b = np.where(np.isin(labels, request["positiveLabels"]), 1.0, -1.0)
n, l2, l1 = len(b), request.get("l2", 0), request.get("prox", {}).get("l1", 0)
if request.get("normalizeRows"):
    A = normalize(A)


def penalty():
    """From version 1.8 on, C and l1_ratio alone name the penalty."""
    is_recent = tuple(map(int, sklearn.__version__.split(".")[:2])) >= (1, 8)
    if l1:
        return {"C": 1 / (n * l1), **({"l1_ratio": 1} if is_recent else {"penalty": "l1"})}
    if l2:
        return {"C": 1 / (n * l2)}
    return {"C": np.inf} if is_recent else {"penalty": None}


def fit(solver, epochs):
    model = LogisticRegression(solver=solver, tol=0, max_iter=epochs, fit_intercept=False, random_state=0, **penalty())
    start = time.perf_counter()
    model.fit(A, b)
    seconds = time.perf_counter() - start
    x = model.coef_[0]
    margins = b * (A @ x)
    return {
        "seconds": seconds,
        "epochs": int(model.n_iter_[0]),
        "objective": float(np.logaddexp(0, -margins).mean() + l2 / 2 * x @ x + l1 * np.abs(x).sum()),
        "gradientNorm": float(np.linalg.norm(A.T @ (-b * expit(-margins)) / n + l2 * x)),
    }


def fit_to(solver, tolerance):
    """The shortest fit that reaches the tolerance. Its own stopping rule is on the weights, so we search."""
    low, high = 0, 8
    while (best := fit(solver, high))["gradientNorm"] > tolerance:
        if high > 2000:
            return best
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        attempt = fit(solver, middle)
        if attempt["gradientNorm"] <= tolerance:
            high, best = middle, attempt
        else:
            low = middle
    return best


def run(solver):
    return fit_to(solver, request["tolerance"]) if "tolerance" in request else fit(solver, request["epochs"])


fits = {solver: run(solver) for solver in request.get("solvers", ["sag", "saga"])}
print(json.dumps({"version": sklearn.__version__, **fits}))
