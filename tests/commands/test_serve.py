import socket

import pytest

from spright.cli import main


def test_a_busy_port_gets_a_clear_message(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port), "--no-browser"]) == 2
    assert f"Port {port} is already in use" in capsys.readouterr().err


@pytest.mark.parametrize("port", ["0", "70000"])
def test_an_impossible_port_is_refused(port, capsys):
    assert main(["--port", port]) == 2
    assert "--port must be a whole number from 1 to 65,535" in capsys.readouterr().err
