"""Times scikit-learn's SAG and SAGA on a logistic problem. It reads a JSON request and prints a JSON answer.

Only `fit` is timed: starting Python and reading the file are not counted against scikit-learn.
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

warnings.simplefilter("ignore")
request = json.loads(sys.argv[1])
A, labels = load_svmlight_file(request["dataset"])
A.indices, A.indptr = A.indices.astype(np.int32), A.indptr.astype(np.int32)
b = np.where(np.isin(labels, request["positiveLabels"]), 1.0, -1.0)
n, l2 = len(b), request.get("l2", 0)


def fit(solver, epochs):
    strength = {"C": 1 / (n * l2)} if l2 else {"penalty": None}
    model = LogisticRegression(solver=solver, tol=0, max_iter=epochs, fit_intercept=False, random_state=0, **strength)
    start = time.perf_counter()
    model.fit(A, b)
    seconds = time.perf_counter() - start
    x = model.coef_[0]
    margins = b * (A @ x)
    return {
        "seconds": seconds,
        "epochs": int(model.n_iter_[0]),
        "objective": float(np.logaddexp(0, -margins).mean() + l2 / 2 * x @ x),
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


print(json.dumps({"version": sklearn.__version__, "sag": run("sag"), "saga": run("saga")}))
