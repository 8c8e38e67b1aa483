"""Programs that the tests of other browsers start: each in a home of its own, and stopped after."""

import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import ExitStack, suppress

import psutil
import pytest

from tests.serving import free_port

PATIENCE_SECONDS = 120
FROM_THE_USERS_DESKTOP = ("DISPLAY", "WAYLAND_", "DBUS_", "AT_SPI_", "XDG_", "PULSE_", "SPEECHD_")

# It names no services, so that asking for a portal starts none.
BUS_CONFIG = """<busconfig><type>session</type><listen>unix:path={socket}</listen>
<policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
</policy></busconfig>"""


def wait_for(condition, what):
    """Returns what the condition does, once that is true."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline, (
            f"Waited in vain for {what() if callable(what) else what}"
        )
        time.sleep(0.05)
    return found


def installed(program):
    """Its path. Tests that need it skip without it, but never in CI."""
    path = shutil.which(program, path=os.pathsep.join([os.environ["PATH"], "/usr/libexec"]))
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed.")
    return path


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Desktop(ExitStack):
    def __init__(self, home):
        super().__init__()
        self.home = home
        (runtime := home / "run").mkdir(mode=0o700)
        self.environment = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(FROM_THE_USERS_DESKTOP) and not name.lower().endswith("_proxy")
        } | {
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(runtime),
            "LANG": "C.UTF-8",
            "GSETTINGS_BACKEND": "memory",
            "GTK_USE_PORTAL": "0",
        }
        self.started = []
        self.callback(self._stop)

    def start(self, program, *arguments, **environment):
        with (self.home / f"{program}.log").open("w") as log:
            process = subprocess.Popen(
                [installed(program), *map(str, arguments)],
                env=self.environment | environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.started.append((program, process))

    def run(self, program, *arguments):
        command = [installed(program), *map(str, arguments)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    def wait_for(self, condition, what):
        """Fails at once, with its log, if a program has ended."""

        def checked():
            for program, process in self.started:
                assert process.poll() is None, (self.home / f"{program}.log").read_text()
            return condition()

        return wait_for(checked, what)

    def open_screen(self):
        """An X server, a session bus and a window manager."""
        self.start("Xvfb", "-displayfd", 1, "-screen", 0, "1366x900x24", "-nolisten", "tcp")
        log = self.home / "Xvfb.log"
        [number] = self.wait_for(
            lambda: [line for line in log.read_text().splitlines() if line.isdigit()], "a display"
        )
        self.environment["DISPLAY"] = f":{number}"
        bus = self.home / "run" / "bus"
        self.environment["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={bus}"
        (config := self.home / "bus.conf").write_text(BUS_CONFIG.format(socket=bus))
        self.start("dbus-daemon", "--nofork", f"--config-file={config}")
        self.wait_for(bus.exists, "the session bus")
        self.start("openbox")
        self.wait_for(lambda: self.run("xdotool", "get_num_desktops"), "the window manager")

    def open_loudspeaker(self):
        """It plays in real time, to nobody."""
        modules = ("-L", "module-null-sink", "-L", "module-native-protocol-unix")
        self.start("pulseaudio", "-n", "--exit-idle-time=-1", "--disable-shm", *modules)
        self.wait_for((self.home / "run/pulse/native").exists, "the sound server")

    def serve(self, program, arguments_for, **environment):
        """Returns the port, on loopback, at which it listens."""
        port = free_port()
        self.start(program, *arguments_for(port), **environment)
        self.wait_for(lambda: is_listening(port), program)
        return port

    def processes(self):
        """With those that are no longer anybody's children: all have this home."""
        found = set()
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if process.environ().get("HOME") == str(self.home):
                    found |= {process, *process.children(recursive=True)}
        return list(found)

    def _stop(self):
        processes = []
        for manner in (signal.SIGTERM, signal.SIGKILL):
            processes += self.processes()
            for process in processes:
                with suppress(psutil.Error):
                    process.send_signal(manner)
            _, processes = psutil.wait_procs(processes, timeout=2)
        for _, process in self.started:
            process.kill()
            process.wait()
