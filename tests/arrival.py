"""What a browser with an empty cache fetches for its first picture, for a test and a benchmark."""

from dataclasses import dataclass, field
from typing import Any

from playwright.sync_api import Browser, WebSocket
from streamlit.proto.BackMsg_pb2 import BackMsg

_AFTERMATH_MILLISECONDS = 1000


@dataclass
class Arrival:
    stages: list[list[str]] = field(default_factory=lambda: [[]])
    """The paths asked for before the script's first run, and after each run."""
    size: int = 0
    """Bytes received, headers and the session's messages included."""

    @property
    def script_runs(self) -> int:
        return len(self.stages) - 1


def watch_arrival(browser: Browser, url: str, address: str = "") -> Arrival:
    """It goes on for a moment after the picture, so what is fetched ahead counts too."""
    arrival = Arrival()

    def note_request(event: dict[str, Any]) -> None:
        if (asked := event["request"]["url"]).startswith(url):
            arrival.stages[-1].append(asked.removeprefix(url))

    def note_message(message: str | bytes) -> None:
        if isinstance(message, bytes) and BackMsg.FromString(message).HasField("rerun_script"):
            arrival.stages.append([])

    def receive(size: int) -> None:
        arrival.size += size

    def listen(session: WebSocket) -> None:
        session.on("framesent", note_message)
        session.on("framereceived", lambda message: receive(len(message)))

    with browser.new_context() as context:
        page = context.new_page()
        network = context.new_cdp_session(page)
        network.send("Network.enable")
        network.on("Network.requestWillBeSent", note_request)
        network.on("Network.loadingFinished", lambda event: receive(event["encodedDataLength"]))
        page.on("websocket", listen)
        page.goto(f"{url}/{address}")
        page.locator(".sp-player[data-drawn]").first.wait_for(timeout=60_000)
        page.wait_for_timeout(_AFTERMATH_MILLISECONDS)
    return arrival
