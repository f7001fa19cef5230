"""An outside solver, given only /problem, must arrive at the built-in controllers' costs."""

import os
import subprocess
import sys

import pytest

EACH = [{"scheme": scheme, "tightening": "each"} for scheme in ("ms-smpc", "is-smpc")]


@pytest.fixture
def cart():
    return {
        "plant": {
            "A": [[1, 1], [0, 1]],
            "B": [[0.5], [1]],
            "E": [[0], [1]],
            "noise": {"covariance": [[0.02, 0.01], [0.01, 0.02]]},
            "stateLimits": {"lower": [-40, -5], "upper": [40, 5]},
            "inputLimits": {"lower": [-1.5], "upper": [1.5]},
        },
        "design": {"Q": [[1, 0], [0, 1]], "R": 10, "horizon": 8, "epsilon": 0.1},
        "simulation": {"x0": [-28, 2], "steps": 10, "runs": 5},
    }


@pytest.fixture
def reproduce(lab, downloads):
    """Runs the starter as a user would, checks its costs, and returns the built-in results."""

    def run(experiment, built_in):
        copies = [{"name": f"Copy {i}", "scheme": "external"} for i in range(len(built_in))]
        job = lab.submit({**experiment, "controllers": built_in + copies})
        command = [sys.executable, "cvxpy_starter.py", lab.url, os.environ["LAB_TOKEN"], job.id]
        subprocess.run(command, cwd=downloads, check=True)
        results = job.result()["controllers"]
        for original, copy in zip(results, results[len(built_in) :]):
            for figure in ("mean", "min", "max"):
                assert copy["cost"][figure] == pytest.approx(original["cost"][figure], rel=1e-5)
        return results[: len(built_in)]

    return run


def test_a_gust_that_forces_relaxations_and_fallbacks(reproduce, cart):
    cart["simulation"]["disturbance"] = [{"from": 2, "value": [3]}, {"from": 3, "value": [0]}]

    ms, initial_state = reproduce(cart, [{**EACH[0], "exactPenalty": True}, EACH[1]])

    assert ms["terminal"] == "maximal"
    assert ms["relaxedRuns"] > 0
    assert initial_state["fallbackRuns"] > 0


def test_the_papers_ellipsoids(reproduce, cart):
    cart["plant"] |= {
        "noise": {"covariance": [[0.1, 0.05], [0.05, 0.1]]},
        "stateLimits": {"lower": [-40, -40], "upper": [40, 40]},
        "inputLimits": {"lower": [-10], "upper": [10]},
    }
    cart["simulation"]["x0"] = [-40, 37]
    paper = {"scheme": "ms-smpc", "sets": "ellipsoid", "terminal": "tight", "exactPenalty": False}
    schemes = [{**paper, "name": rule, "firstInput": rule} for rule in ("free", "hard", "soft")]
    classical = {"scheme": "is-smpc", "terminal": "classical"}

    _, hard, soft, initial_state = reproduce(cart, [*schemes, classical])

    assert hard["relaxedRuns"] > 0
    assert soft["relaxedRuns"] > 0
    assert initial_state["terminal"] == "classical"


@pytest.mark.parametrize("preview", [True, False])
def test_a_task_with_a_sensor_rate_limits_and_a_schedule(reproduce, tanks, preview):
    tanks["plant"] |= {
        "C": [[1, 0, 0], [0, 0, 1]],
        "E": [[0], [1], [0]],
        "rateLimits": {"lower": [-0.6, -0.6], "upper": [0.5, 0.5]},
        "sensor": {"covariance": [[0.01, 0], [0, 0.01]]},
    }
    tanks["design"]["rateWeight"] = [[0.5, 0], [0, 0.2]]
    tanks["simulation"]["runs"] = 5
    tanks["schedule"] = {
        "reference": [{"from": 0, "value": [8, None]}, {"from": 5, "value": [6, 4]}],
        "disturbance": [{"from": 2, "value": [0.2]}],
        "stateLimits": [{"from": 4, "lower": [0, 0, None], "upper": [7.5, None, 6]}],
        "preview": preview,
    }

    reproduce(tanks, EACH)


@pytest.mark.parametrize("horizon", [1, 5])
def test_dead_time_under_steady(reproduce, horizon):
    heater = {
        "plant": {
            "A": [[0.9, 1, 0], [0, 0, 1], [0, 0, 0]],
            "B": [[0], [0], [1]],
            "C": [[1, 0, 0]],
            "noise": {"covariance": [[0.01, 0, 0], [0, 0, 0], [0, 0, 0]]},
            "inputLimits": {"lower": [0], "upper": [5]},
            "outputLimits": {"lower": [19], "upper": [None]},
        },
        "design": {"outputWeight": 1, "R": 0.1, "horizon": horizon, "epsilon": 0.3},
        "schedule": {"reference": [{"from": 0, "value": [16]}]},
        "simulation": {"x0": [19.5, 2, 2], "steps": 12, "runs": 4},
    }

    _, initial_state = reproduce(heater, [{**each, "terminal": "steady"} for each in EACH])

    assert initial_state["fallbackRuns"] > 0


def test_steps_without_any_plan(reproduce, cart):
    # The reference jumps further than a plan can go, and comes back.
    positions = {0: -15, 2: 30, 5: -10}
    cart["plant"]["C"] = [[1, 0]]
    cart["simulation"]["x0"] = [-25, 2]
    cart["schedule"] = {
        "reference": [{"from": k, "value": [position]} for k, position in positions.items()],
        "preview": False,
    }

    ms, initial_state = reproduce(cart, [{**each, "terminal": "target"} for each in EACH])

    assert ms["relaxedRuns"] > 0
    assert initial_state["infeasibleSteps"] > 0


@pytest.mark.parametrize("weights", [{}, {"Q": 0.01, "R": [[0.02, 0], [0, 0.02]]}])
def test_prices(reproduce, weights):
    # No two prices are equal, so that the linear program has one optimum.
    tariff = [0.2, 0.11, 0.35, 0.52, 0.3, 0.14, 0.41, 0.6, 0.25, 0.17, 0.33, 0.46]
    battery = {
        "plant": {
            "A": 0.99,
            "B": [[0.95, -1.05]],
            "operatingPoint": {"x": [4], "u": [0.5, 0.4]},
            "noise": {"covariance": 0.02},
            "stateLimits": {"lower": [1], "upper": [7]},
            "inputLimits": {"lower": [0, 0], "upper": [3, 3]},
        },
        "design": {**weights, "horizon": 4, "epsilon": 0.1},
        "schedule": {
            "inputPrice": [{"from": k, "value": [r, -r]} for k, r in enumerate(tariff)],
            "statePrice": [{"from": 2, "value": [0.003]}],
        },
        "simulation": {"x0": [3], "steps": 8, "runs": 3},
    }

    ms, _ = reproduce(battery, [{**each, "terminal": "none"} for each in EACH])

    assert ms["cost"]["priced"] < 0


def test_a_plant_given_by_its_equations(reproduce, cart):
    for matrix in "ABE":
        del cart["plant"][matrix]
    cart["plant"] |= {
        "continuous": True,
        "sampleTime": 1,
        "parameters": [{"name": "m", "value": 1, "range": [0.9, 1.1]}],
        "equations": ["x2", "(u1 - 0.02*x2*abs(x2) - 0.3*cos(x1/20))/m"],
        "operatingPoint": {"x": [5, 0]},
    }

    (ms,) = reproduce(cart, EACH[:1])

    assert not ms["certified"]
