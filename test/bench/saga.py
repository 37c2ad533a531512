"""The loop of resources/examples/saga.js in NumPy, on dense rows, which is the faster way on a9a."""

import json
import math
import sys
import time

import numpy as np
from sklearn.datasets import load_svmlight_file

A, b = load_svmlight_file(sys.argv[1])
A, b = A.toarray(), b.tolist()
gamma, step, epochs = float(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4])
n, N = A.shape


def saga():
    x, mean, table = np.zeros(N), np.zeros(N), np.zeros((n, N))
    for i in np.random.RandomState(0).randint(n, size=epochs * n).tolist():
        a = A[i]
        g = -b[i] / (1 + math.exp(b[i] * a.dot(x))) * a + gamma * x
        innovation = g - table[i]
        x -= step * (innovation + mean)
        mean += innovation / n
        table[i] = g
    return x


start = time.perf_counter()
x = saga()
print(json.dumps({"seconds": time.perf_counter() - start, "x": x.tolist()}))
