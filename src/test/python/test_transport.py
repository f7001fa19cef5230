"""How both clients meet redirects, proxies and certificates. Small servers stand for those."""

import contextlib
import ssl
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
import smpclab
from smpclab import Lab, LabError


@pytest.fixture
def serve():
    """Starts a server that gives one answer, and returns its address and the tokens it gets."""
    with contextlib.ExitStack() as cleanup:

        def start(status=200, location=None, tls=None):
            tokens = []

            class Handler(BaseHTTPRequestHandler):
                def do_GET(self):
                    tokens.append(self.headers["Authorization"])
                    self.send_response(status)
                    if location:
                        self.send_header("Location", location + self.path)
                    self.end_headers()
                    self.wfile.write(b'{"id": "1", "controllers": [], "schedule": []}')

            server = cleanup.enter_context(HTTPServer(("127.0.0.1", 0), Handler))
            if tls:
                server.socket = tls.wrap_socket(server.socket, server_side=True)
            threading.Thread(target=server.serve_forever, args=(0.01,)).start()
            cleanup.callback(server.shutdown)
            return f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}", tokens

        yield start


def python(url):
    try:
        Lab(url, "secret").job("1")
    except LabError as error:
        return str(error)
    return ""


def octave(url):
    script = f"""lab = smpclab('{url}', 'secret'); lab.Patience = 5;
        try, lab.problem('1'); catch failure, disp(failure.message); end"""
    command = ["octave-cli", "--norc", "--no-history", "--eval", script]
    folder = Path(smpclab.__file__).parent
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


@pytest.fixture(params=[python, octave])
def complaint(request):
    """Has a client ask for a job, and returns what it complains of."""
    return request.param


def test_a_redirect_is_reported_and_not_followed(serve, complaint):
    elsewhere, tokens = serve(401)
    url, _ = serve(301, elsewhere)

    assert "redirects" in complaint(url)
    assert tokens == []


def test_a_proxy_is_passed_by_only_for_this_machine(serve, complaint, monkeypatch):
    url, at_lab = serve()
    proxy, at_proxy = serve()
    monkeypatch.setenv("http_proxy", proxy)
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)

    assert complaint(url) == ""
    assert (at_lab, at_proxy) == (["Bearer secret"], [])
    assert complaint("http://lab.invalid") == ""
    assert at_proxy == ["Bearer secret"]


def test_a_certificate_that_is_not_trusted_fails_at_once(serve, complaint, tmp_path):
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=lab -keyout key -out certificate"
    subprocess.run(make.split(), cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "certificate", tmp_path / "key")
    url, tokens = serve(tls=tls)

    message = complaint(url)

    assert "certificate" in message
    assert "Trying again" not in message
    assert tokens == []
