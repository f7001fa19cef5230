"""Times SciPy's solve_ivp on samples of the four tanks, for `./lab bench equations`.

It reads a job as JSON on standard input, and writes its figures as JSON on standard output.
"""

import json
import sys
import time
from math import sqrt
from typing import Any

import scipy
from scipy.integrate import solve_ivp

JOB = json.load(sys.stdin)


def step(sample: dict[str, Any], **options: Any) -> list[float]:
    """The levels one sample later. Plain floats are faster here than NumPy's arrays."""
    p = sample["parameters"]
    q1, q2 = sample["u"]
    c1, c2, c3, c4 = (p[f"a{i}"] * sqrt(2 * p["g"]) for i in (1, 2, 3, 4))
    area1, area2, area3, area4 = (p[f"A{i}"] for i in (1, 2, 3, 4))
    in1, in2 = p["gamma1"] * q1, p["gamma2"] * q2
    in3, in4 = q2 - in2, q1 - in1

    def f(_: float, levels: Any) -> list[float]:
        h1, h2, h3, h4 = levels.tolist()
        out3, out4 = c3 * sqrt(h3), c4 * sqrt(h4)
        return [
            (in1 + out3 - c1 * sqrt(h1)) / area1,
            (in2 + out4 - c2 * sqrt(h2)) / area2,
            (in3 - out3) / area3,
            (in4 - out4) / area4,
        ]

    return list(solve_ivp(f, (0, JOB["sampleTime"]), sample["x"], **options).y[:, -1])


def seconds(**options: Any) -> float:
    """Processor time for one sample, in the best of three rounds."""
    rounds = []
    for _ in range(3):
        start = time.process_time()
        for sample in JOB["samples"]:
            step(sample, rtol=JOB["tolerance"], atol=1e-3 * JOB["tolerance"], **options)
        rounds.append((time.process_time() - start) / len(JOB["samples"]))
    return min(rounds)


# The lab's first step is the whole sample.
json.dump(
    {
        "version": scipy.__version__,
        "seconds": {
            "its default method and first step": seconds(),
            "its best method and first step": min(
                seconds(method=method, first_step=h)
                for method in ("RK45", "DOP853", "LSODA")
                for h in (None, JOB["sampleTime"])
            ),
        },
        "exact": [step(each, method="DOP853", rtol=1e-13, atol=1e-15) for each in JOB["samples"]],
    },
    sys.stdout,
)
