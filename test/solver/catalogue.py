"""The catalogue's methods in NumPy, on dense vectors and in their papers' own terms.

It reads a JSON list of cases, and prints each one's objective after every epoch and its last iterate.
"""
import json
import sys

import numpy as np

LOSSES = {
    "logistic": (lambda z, b: np.logaddexp(0, -b * z), lambda z, b: -b * np.exp(-np.logaddexp(0, b * z))),
    "squared-hinge": (lambda z, b: np.maximum(0, 1 - b * z) ** 2, lambda z, b: -2 * b * np.maximum(0, 1 - b * z)),
    "least-squares": (lambda z, b: (z - b) ** 2 / 2, lambda z, b: z - b),
}


class Problem:
    def __init__(self, A, b, loss, l2, l1):
        self.A, self.b, self.l2, self.l1 = np.array(A, float), np.array(b, float), l2, l1
        self.n, self.N = self.A.shape
        self.loss, self.slope = LOSSES[loss]

    def loss_gradient(self, rows, x):
        return self.A[rows].T @ self.slope(self.A[rows] @ x, self.b[rows]) / len(rows)

    def gradient(self, rows, x):
        return self.loss_gradient(rows, x) + self.l2 * x

    def value(self, rows, x):
        return self.loss(self.A[rows] @ x, self.b[rows]).mean() + self.l2 / 2 * x @ x

    def shrink(self, v, t):
        return np.sign(v) * np.maximum(np.abs(v) - t * self.l1, 0)


def root(increasing, size):
    low, high = -size, size
    for _ in range(70):
        middle = (low + high) / 2
        low, high = (low, middle) if increasing(middle) > 0 else (middle, high)
    return middle


def sdca(p, draws, step, coin):
    alpha = np.zeros(p.n)
    for i in draws:
        a, w = p.A[i], p.A.T @ alpha / (p.l2 * p.n)
        z, q = a @ w, a @ a / (p.l2 * p.n)
        alpha[i] += root(lambda d: alpha[i] + d + p.slope(z + d * q, p.b[i]), 100)
        yield p.A.T @ alpha / (p.l2 * p.n)


def point_saga(p, draws, step, coin):
    x, table = np.zeros(p.N), np.zeros((p.n, p.N))
    for i in draws:
        a, z = p.A[i], x + step * (table[i] - table.mean(axis=0))
        az, aa = a @ z, a @ a
        s = root(lambda s: s - p.slope((az - step * s * aa) / (1 + step * p.l2), p.b[i]), 100)
        x, table[i] = (z - step * s * a) / (1 + step * p.l2), s * a
        yield x


def katyusha(p, draws, step, coin, stage=None):
    m, L, sigma = stage or 2 * p.n, 1 / (3 * step), p.l2
    y = z = snapshot = np.zeros(p.N)
    for s in range(len(draws)):
        tau1 = min(np.sqrt(m * sigma / (3 * L)), 0.5) if sigma > 0 else 2 / (s + 4)
        alpha, full, ys = 1 / (3 * tau1 * L), p.loss_gradient(range(p.n), snapshot), []
        for i in draws[s * m : (s + 1) * m]:
            x = tau1 * z + 0.5 * snapshot + (0.5 - tau1) * y
            g = full + p.loss_gradient([i], x) - p.loss_gradient([i], snapshot)
            z, before = p.shrink(z - alpha * g, alpha) / (1 + alpha * sigma), z
            y = x + tau1 * (z - before)
            ys.append(y)
            yield y
        if len(ys) < m:
            return
        snapshot = np.average(ys, axis=0, weights=(1 + alpha * sigma) ** np.arange(m))


def l_katyusha(p, draws, step, coin, q=None):
    q, L = q or 1 / p.n, 1 / (3 * step)
    sigma = p.l2 / L
    theta1, theta2 = min(np.sqrt(2 * sigma / (3 * q)), 0.5), 0.5
    eta = theta2 / ((1 + theta2) * theta1)
    y = z = w = np.zeros(p.N)
    for i in draws:
        x = theta1 * z + theta2 * w + (1 - theta1 - theta2) * y
        g = p.gradient([i], x) - p.gradient([i], w) + p.gradient(range(p.n), w)
        z, before = p.shrink(eta * sigma * x + z - eta / L * g, eta / L) / (1 + eta * sigma), z
        w = y if coin() < q else w
        y = x + theta1 * (z - before)
        yield y


def in_batches(update):
    def method(p, draws, step, coin, batch=1, **settings):
        x, state = np.zeros(p.N), {}
        for k in range(1, len(draws) + 1):
            if k % batch == 0:
                rows = draws[k - batch : k]
                x = x - update(p.gradient(rows, x), p.value(rows, x), step, k // batch, state, **settings)
            yield x

    return method


def adagrad(g, f, step, t, state, epsilon=1e-8):
    state["G"] = state.get("G", 0) + g**2
    return step * g / (np.sqrt(state["G"]) + epsilon)


def adam(g, f, step, t, state, beta1=0.9, beta2=0.999, epsilon=1e-8):
    m = state["m"] = beta1 * state.get("m", 0) + (1 - beta1) * g
    v = state["v"] = beta2 * state.get("v", 0) + (1 - beta2) * g**2
    return step * m / (1 - beta1**t) / (np.sqrt(v / (1 - beta2**t)) + epsilon)


def sps(g, f, step, t, state, c=0.5):
    return min(f / (c * g @ g), step) * g if g.any() else g


def l_bfgs(p, draws, step, coin, memory=10):
    rows, x, pairs = range(p.n), np.zeros(p.N), []
    f, g = p.value(rows, x), p.gradient(rows, x)
    while True:
        H = np.eye(p.N) * (pairs[-1][0] @ pairs[-1][1] / (pairs[-1][1] @ pairs[-1][1]) if pairs else 1 / np.linalg.norm(g))
        for s, y in pairs[-memory:]:
            Hy, rho = H @ y, 1 / (s @ y)
            H = H - rho * (np.outer(s, Hy) + np.outer(Hy, s)) + (rho**2 * y @ Hy + rho) * np.outer(s, s)
        d, t, low, high = -H @ g, 1, 0, np.inf
        while True:
            yield from [x] * p.n
            f_new, g_new = p.value(rows, x + t * d), p.gradient(rows, x + t * d)
            if f_new > f + 1e-4 * t * g @ d:
                high = t
            elif g_new @ d < 0.9 * g @ d:
                low = t
            else:
                break
            t = (low + high) / 2 if high < np.inf else 2 * t
        pairs.append((t * d, g_new - g))
        x, f, g = x + t * d, f_new, g_new


METHODS = {
    "sdca": sdca,
    "point-saga": point_saga,
    "katyusha": katyusha,
    "l-katyusha": l_katyusha,
    "adagrad": in_batches(adagrad),
    "adam": in_batches(adam),
    "sps": in_batches(sps),
    "l-bfgs": l_bfgs,
}

results = []
for case in json.load(sys.stdin):
    p = Problem(**case["problem"])
    for run in case["runs"]:
        draws = np.random.RandomState(run["seed"]).randint(p.n, size=case["epochs"] * p.n)
        coin = np.random.RandomState([run["seed"], 1]).random_sample
        iterates = METHODS[run["name"]](p, draws, run["step"], coin, **run["settings"])
        points = [np.zeros(p.N)] + [x for k, x in zip(range(1, len(draws) + 1), iterates) if k % p.n == 0]
        objective = [p.value(range(p.n), x) + p.l1 * np.abs(x).sum() for x in points]
        results.append({"objective": objective, "x": list(points[-1])})
json.dump(results, sys.stdout)
