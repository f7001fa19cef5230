"""Runs experiments in SMPC Lab, and compares your own controller with the built-in ones.

    from smpclab import Lab

    lab = Lab("http://127.0.0.1:8080", token)
    result = lab.run(experiment)           # an experiment file as a dict; arrays are welcome
    result = lab.run(experiment, control)  # with u = control(k, x, memory) as one more controller

This file needs Python 3.9 or newer and nothing else. Where NumPy is installed, states and
matrices arrive as arrays; otherwise they are lists. The lab's manual has more, under
"Your own controller".
"""

from __future__ import annotations

import inspect
import json
import os
import re
import sys
import time
from collections.abc import Callable, Mapping
from functools import cached_property
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urljoin, urlsplit
from urllib.request import HTTPRedirectHandler, ProxyHandler, Request, build_opener

try:
    import numpy as np
except ImportError:
    np = None  # type: ignore[assignment]

__all__ = ["Job", "Lab", "LabError"]

Json = dict[str, Any]
Control = Callable[..., Any]

# What the lab compares where an experiment names no controllers.
_DEFAULT_PAIR = (
    {"name": "MS-SMPC", "scheme": "ms-smpc"},
    {"name": "IS-SMPC", "scheme": "is-smpc"},
)


class LabError(Exception):
    """The lab refused a request, or did not answer. `status` is the HTTP status, if any."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class _NoRedirects(HTTPRedirectHandler):
    """A redirect would lose the token and a POST's body, so it is reported instead."""

    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


class Lab:
    """A lab's address and your token, by default from the variables LAB_URL and LAB_TOKEN.

    If the lab stops answering, as in a restart, a job's requests are repeated for `patience`
    seconds.
    """

    def __init__(self, url: str = "", token: str = "", *, patience: float = 300) -> None:
        self.url = (url or os.environ.get("LAB_URL", "")).strip().rstrip("/")
        self.patience = patience
        self._token = (token or os.environ.get("LAB_TOKEN", "")).strip()
        if not self.url.startswith(("http://", "https://")) or not self._token:
            raise ValueError('Call Lab("http://HOST:PORT", token), or set LAB_URL and LAB_TOKEN.')
        # A proxy would get the token, and could not reach this machine's lab anyway.
        local = re.fullmatch(r"localhost|127\.[\d.]+|::1", urlsplit(self.url).hostname or "")
        self._opener = build_opener(ProxyHandler({} if local else None), _NoRedirects)

    def run(
        self,
        experiment: Mapping[str, Any],
        control: Control | None = None,
        *,
        name: str | None = None,
        vectorised: bool = False,
    ) -> Json:
        """Runs an experiment, prints the verdict and the link, and returns the result file.

        `control` plays the experiment's external controller, as in `Job.control`. Where there
        is none, it joins the others under `name`, or as "Mine".
        """
        if control is None:
            return self.submit(experiment).result()
        controllers = list(experiment.get("controllers") or _DEFAULT_PAIR)
        if all(each.get("scheme") != "external" for each in controllers):
            controllers.append({"name": name or "Mine", "scheme": "external"})
        job = self.submit({**experiment, "controllers": controllers})
        job.control(control, name=name, vectorised=vectorised)
        return job.result()

    def submit(self, experiment: Mapping[str, Any]) -> Job:
        """Starts an experiment, and returns at once."""
        job = Job(self, self.request("/jobs", {"format": 1, **experiment})["id"])
        print(f"Job {job.id}", file=sys.stderr)
        return job

    def job(self, job_id: str) -> Job:
        """A job that exists already, such as one that waits for your program."""
        return Job(self, self.request(f"/jobs/{job_id}")["id"])

    def request(self, path: str, body: object = None) -> Any:
        """Calls a route under /api/v1: a GET, or a POST if there is a body."""
        data = None if body is None else json.dumps(body, default=_to_list).encode()
        request = Request(f"{self.url}/api/v1{path}", data, {"Content-Type": "application/json"})
        request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        try:
            with self._opener.open(request, timeout=120) as response:
                return json.load(response)
        except HTTPError as refusal:
            raise LabError(_reason(refusal), refusal.code) from None
        except (OSError, HTTPException, json.JSONDecodeError) as cause:
            raise LabError(f"No lab answers at {self.url}: {cause}") from None


class Job:
    """An experiment in a lab. `Lab.submit` and `Lab.job` give one."""

    def __init__(self, lab: Lab, job_id: str) -> None:
        self.lab = lab
        self.id = job_id

    @cached_property
    def problem(self) -> Json:
        """All that a controller may know: A, B, Q, R, K, P, the limits, the schedule and more."""
        problem: Json = _with_arrays(self._request("/problem"))
        return problem

    def control(
        self, control: Control, *, name: str | None = None, vectorised: bool = False
    ) -> None:
        """Plays an external controller to its last step, from wherever it has stopped.

        `control(k, x, memory)` returns the input of one run at step k. `memory` is a dict of
        that run's own, and starts empty. If `control` also has a parameter `step`, that gets a
        dict with `lastInput`, `schedule` and, with a sensor and from k = 1, the readings `y`.

        A `vectorised` function is called once a step, with a row for each run in x, `lastInput`
        and y, and one `memory` for all. It returns a row for each run.

        `name` says which controller to play, where several are external.
        """
        path = f"/controllers/{self._index(name)}/step"
        wants_step = "step" in inspect.signature(control).parameters
        memories: list[Json] = [{} for _ in range(self.problem["runs"])]

        def call(step: Json, memory: Json) -> Any:
            extra = {"step": step} if wants_step else {}
            return control(step["k"], step["x"], memory, **extra)

        step = self._request(path)
        if step.get("k", 0) > 0:
            print(f"Resuming at step {step['k']}, with an empty memory.", file=sys.stderr)
        while not step.get("done"):
            _show(f"Step {step['k'] + 1} of {self.problem['steps']}")
            step = _with_arrays(step)
            if vectorised:
                u = [_flat(row) for row in _rows(call(step, memories[0]))]
            else:
                u = [_flat(call(_of_run(step, i), memory)) for i, memory in enumerate(memories)]
            for run in map(int, step["diverged"]):  # Ignored, but they must be finite.
                u[run] = [0.0] * len(u[run])
            step = self._request(path, {"k": step["k"], "u": u})
        _show("")

    def result(self) -> Json:
        """Waits for the job's end, prints the verdict and the link, and returns the result file.

        The result of a graded attempt stays in the lab, and is empty here.
        """
        while (job := self._request(""))["status"] in ("waiting", "queued", "running"):
            _show(f"{job['status'].capitalize()}: {job['progress']:.0%}")
            time.sleep(0.2)
        _show("")
        if job["status"] != "done":
            raise LabError(job.get("failure", f"The job was {job['status']}."))
        print(job.get("verdict", "Done."), job["url"], sep="\n")
        result: Json = self._request("/result") if "verdict" in job else {}
        return result

    def _index(self, name: str | None) -> int:
        controllers = enumerate(self.problem["controllers"])
        indices = {each["name"]: i for i, each in controllers if each["scheme"] == "external"}
        if name is None and len(indices) == 1:
            [name] = indices
        if name not in indices:
            raise ValueError(f"name must be one of the job's external controllers: {[*indices]}.")
        return indices[name]

    def _request(self, path: str, body: object = None) -> Any:
        """Outlasts a restart of the lab. It is harmless to send a step twice."""
        deadline = time.monotonic() + self.lab.patience
        while True:
            try:
                return self.lab.request(f"/jobs/{self.id}{path}", body)
            except LabError as error:
                if error.status not in (None, 502, 503, 504) or time.monotonic() > deadline:
                    raise
            _show("The lab does not answer. Trying again.")
            time.sleep(1)


def _of_run(step: Json, run: int) -> Json:
    return {**step, **{key: step[key][run] for key in ("x", "y", "lastInput") if key in step}}


def _with_arrays(value: Any) -> Any:
    """Turns each list of numbers, and each matrix, into an array in which null is NaN."""
    if isinstance(value, dict):
        return {key: _with_arrays(each) for key, each in value.items()}
    if np is None or not isinstance(value, list):
        return value
    if value and isinstance(value[0], (dict, str)):
        return [_with_arrays(each) for each in value]
    return np.array(value, dtype=float)


def _to_list(array: Any) -> Any:
    if not hasattr(array, "tolist"):
        raise TypeError(f"The lab takes numbers, texts, lists, dicts and arrays, not {array!r}.")
    return array.tolist()


def _rows(value: Any) -> list[Any]:
    value = value.tolist() if hasattr(value, "tolist") else value
    return list(value) if isinstance(value, (list, tuple)) else [value]


def _flat(u: Any) -> list[Any]:
    """The entries of one run's input, which may be a number, a row or a column."""
    return [entry for row in _rows(u) for entry in _rows(row)]


def _reason(refusal: HTTPError) -> str:
    if "Location" in refusal.headers:
        target = urljoin(refusal.url, refusal.headers["Location"]).partition("/api/v1")[0]
        return f"{refusal.url} redirects to {target}. If that is the lab, use it as the address."
    try:
        problem = json.load(refusal)
        return "\n".join(each["message"] for each in problem.get("errors", ())) or problem["detail"]
    except (ValueError, KeyError):  # The answer is not the lab's, but perhaps a proxy's.
        return f"{refusal.url} answered {refusal.code}. Is that a lab's address?"


def _show(progress: str) -> None:
    print(f"{progress:<40}", end="\r", file=sys.stderr, flush=True)
