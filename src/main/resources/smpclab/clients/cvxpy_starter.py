"""MS-SMPC and IS-SMPC in CVXPY, to change into your own scheme. Keep smpclab.py beside it.

    python cvxpy_starter.py URL TOKEN JOB

The job's first external controller takes the settings of its first MS-SMPC or IS-SMPC, the
second those of the second, and so on. Until you change this file, each costs what that one costs.
"""

from __future__ import annotations

import sys
from typing import Any

import cvxpy as cp
import numpy as np
from smpclab import Json, Lab

# The nominal states z and inputs v as rows, the steady state that they go on towards, if any,
# and the age: the steps since z[0] was measured.
Plan = tuple[np.ndarray, np.ndarray, Json | None, int]


class SMPC:
    def __init__(self, problem: Json, settings: Json) -> None:
        if "beta" in settings or "offsetFree" in settings or settings.get("relax") == "probability":
            raise NotImplementedError("The starter has no beta, offsetFree or relax: probability.")
        self.problem, self.settings = problem, settings
        self.schedule = {entry["from"]: entry for entry in problem["schedule"]}
        (n, m), horizon = problem["B"].shape, problem["horizon"]
        self.z, self.v = cp.Variable((horizon + 1, n)), cp.Variable((horizon, m))
        self.rest = {"x": cp.Variable(n), "u": cp.Variable(m)}  # Under "terminal": "steady".
        self.start, self.last_input = cp.Parameter(n), cp.Parameter(m)
        self.window: list[int] = []  # Which entry of the schedule holds at each step of a plan.
        self.programs: dict[int, cp.Problem] = {}  # By age. They last while the window does.

    def __call__(self, k: int, x: np.ndarray, memory: Json, step: Json) -> Any:
        self.schedule[step["schedule"]["from"]] = step["schedule"]  # New only without preview.
        steps = range(k, k + self.problem["horizon"] + 1)
        window = [max(start for start in self.schedule if start <= j) for j in steps]
        if window != self.window:
            self.window, self.programs = window, {}
        plan = self.solve(x, step["lastInput"], age=0)
        if plan is None and "plan" not in memory:
            raise RuntimeError(f"There is no plan at step {k}, and none to fall back on.")
        if plan is None and self.settings["scheme"] == "is-smpc":
            z, v, _, age = memory["plan"]
            plan = self.solve(z[1], v[0], age + 1)
        z, v, _, _ = memory["plan"] = plan or self.shifted(*memory["plan"])
        return v[0] + self.problem["K"] @ (x - z[0])

    def formulate(self, age: int) -> cp.Problem:
        p, s, z, v, horizon = self.problem, self.settings, self.z, self.v, self.problem["horizon"]
        delta = cp.Variable(nonneg=True) if "mu" in s else cp.Constant(0)  # The relaxation Δ.
        rate = cp.Variable(v.shape)
        constraints = [z[0] == self.start, rate[0] == v[0] - self.last_input]

        def keep(side: str, value: cp.Expression, i: int) -> None:
            """Holds a state, an input or a rate, i steps ahead, within its tightened set."""
            limits, bounds = p["limits"][side], self.bounds(side, i)
            rows = np.isfinite(bounds)
            if i > 0 and side in s.get("ellipsoids", {}):
                keep_in_ellipsoid(s["ellipsoids"][side], value, "x" if side == "state" else "u", i)
            elif rows.any() and (i > 0 or s["firstInput"] != "free"):
                margins = s["margins"][side]
                tightened = (bounds - margins[min(age + i, len(margins) - 1)])[rows]
                slack = s["relaxation"][side][rows] * (i > 0 or s["firstInput"] == "soft")
                constraints.append(limits["H"][rows] @ value <= tightened + slack * delta)

        def keep_in_ellipsoid(shape: Json, value: cp.Expression, symbol: str, i: int) -> None:
            distance = cp.norm(shape["F"] @ (value - p["operatingPoint"][symbol]))
            radius = shape["radius"][min(age + i, len(shape["radius"]) - 1)]
            constraints.append(distance <= radius + delta)

        end, end_target = s.get("terminalSet"), self.ahead(horizon)["target"]["x"]
        cost = s.get("mu", 0) * delta + cp.quad_form(z[horizon] - end_target, s["P"], True)
        if price := self.ahead(horizon).get("price"):  # What is stored at the end has a value.
            cost += price["end"] @ (z[horizon] - p["operatingPoint"]["x"])
        for i in range(horizon):
            target = self.ahead(i)["target"]
            cost += cp.quad_form(z[i] - target["x"], p["Q"], True)
            cost += cp.quad_form(v[i] - target["u"], p["R"], True)
            cost += cp.quad_form(rate[i], p["rateWeight"], True)
            if price := self.ahead(i).get("price"):
                cost += price["x"] @ z[i] + price["u"] @ v[i]
            constraints.append(z[i + 1] == self.successor(z[i], v[i], i))
            if i > 0:
                constraints.append(rate[i] == v[i] - v[i - 1])
                keep("state", z[i], i)
            keep("input", v[i], i)
            keep("rate", rate[i], i)

        if "steady" in s:
            for symbol, weight in (("x", p["Q"]), ("u", p["R"] + p["rateWeight"])):
                gap = self.rest[symbol] - self.ahead(horizon)["target"][symbol]
                cost += cp.quad_form(gap, weight, True)
            constraints += self.go_on_for_ever(delta)
        elif end is None:
            keep("state", z[horizon], horizon)
        elif "H" in end:
            constraints.append(end["H"] @ z[horizon] <= end["h"] + end["relaxation"] * delta)
        else:
            keep_in_ellipsoid(end, z[horizon], "x", horizon)
        if s["terminal"] == "target":
            constraints.append(z[horizon] == end_target)
        return cp.Problem(cp.Minimize(cost), constraints)

    def go_on_for_ever(self, delta: cp.Expression) -> list[cp.Constraint]:
        """From its end, the plan follows the gain K to a steady state, within the limits."""
        p, s, horizon = self.problem, self.settings, self.problem["horizon"]
        steady, gain, x, u = s["steady"], p["K"], self.rest["x"], self.rest["u"]
        closed, error = p["A"] + p["B"] @ gain, self.z[horizon] - x
        powers = np.array([np.linalg.matrix_power(closed, j) for j in range(steady["steps"])])
        signals = {  # Each at rest, and what the error adds to it at the steps from N on.
            "state": (x, powers),
            "input": (u, gain @ powers),
            "rate": (0 * u, gain @ (closed - np.eye(len(closed))) @ powers),
        }
        constraints = [x == self.successor(x, u, horizon)]

        def keep(side: str, values: cp.Expression, bounds: np.ndarray) -> None:
            """The values and the bounds are those of all limits of a side, step after step."""
            tightened = (bounds - steady["margins"][side]).ravel()
            slack = np.broadcast_to(s["relaxation"][side], bounds.shape).ravel()
            rows = np.flatnonzero(np.isfinite(tightened))
            if rows.size:
                constraints.append(values[rows] <= tightened[rows] + slack[rows] * delta)

        for side, (rest, maps) in signals.items():
            normals = p["limits"][side]["H"]
            if normals.size:
                bounds = np.array([self.bounds(side, horizon + j) for j in range(len(maps))])
                at_rest = np.tile(normals, (len(maps), 1)) @ rest
                keep(side, at_rest + np.concatenate(normals @ maps) @ error, bounds)
                keep(side, normals @ rest, self.bounds(side, sys.maxsize) - steady["reserve"][side])
                if side == "rate":
                    keep(side, normals @ (u + gain @ error - self.v[horizon - 1]), bounds[0])
        return constraints

    def bounds(self, side: str, i: int) -> Any:
        """The bounds of a side, i steps ahead. They are NaN where a limit is lifted."""
        if side != "state":
            return self.problem["limits"][side]["h"]
        bounds = self.ahead(min(i, self.problem["horizon"]))["stateBounds"]
        unreached = self.settings.get("unreached")
        if unreached is None:
            return bounds
        return bounds + np.where(i >= unreached["until"], 0, unreached["allowance"])

    def solve(self, start: np.ndarray, last_input: np.ndarray, age: int) -> Plan | None:
        if age not in self.programs:
            self.programs[age] = self.formulate(age)
        self.start.value, self.last_input.value = start, last_input
        self.programs[age].solve(cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10)
        z, v = self.z.value, self.v.value
        rest = {key: each.value for key, each in self.rest.items()}
        if z is None or v is None:
            return None
        return z, v, rest if "steady" in self.settings else None, age

    def shifted(self, z: np.ndarray, v: np.ndarray, rest: Json | None, age: int) -> Plan:
        """The last plan one step on. Past its end it follows the gain K."""
        last = len(v) - 1
        target = rest or self.ahead(last)["target"]
        u = target["u"] + self.problem["K"] @ (z[-1] - target["x"])
        z = np.vstack([z[1:], self.successor(z[-1], u, last)])
        return z, np.vstack([v[1:], u]), rest, age + 1

    def successor(self, z: Any, v: Any, i: int) -> Any:
        p = self.problem
        return p["A"] @ z + p["B"] @ v + p["E"] @ self.ahead(i)["disturbance"] + p["offset"]

    def ahead(self, i: int) -> Any:
        return self.schedule[self.window[i]]


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    job = Lab(sys.argv[1], sys.argv[2]).job(sys.argv[3])
    mine = [c["name"] for c in job.problem["controllers"] if c["scheme"] == "external"]
    built_in = [c for c in job.problem["controllers"] if c["scheme"] in ("ms-smpc", "is-smpc")]
    if len(built_in) < len(mine):
        sys.exit("The job needs an MS-SMPC or an IS-SMPC for each external controller to copy.")
    for name, settings in zip(mine, built_in):
        job.control(SMPC(job.problem, settings), name=name)
    job.result()
