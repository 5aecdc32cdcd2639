"""A user at GIMP 3's real window, with a mouse, a keyboard and eyes."""

import os
import subprocess
import threading
import time
from collections.abc import Callable
from typing import Any

from gi.repository import Gimp
from support import studio

PATIENCE = 60


def xdotool(*words: Any) -> str:
    command = ["xdotool", *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def wait_until(what: str, condition: Callable[[], Any]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.1)


def is_open(title: str) -> bool:
    return bool(xdotool("search", "--onlyvisible", "--name", title))


def switch_to(title: str) -> None:
    def has_focus() -> bool:
        window = xdotool("search", "--onlyvisible", "--name", title, "windowactivate", "%1",
                         "getwindowname")
        return bool(window) and window == xdotool("getwindowfocus", "getwindowname")

    wait_until(title, has_focus)


def keep_screenshot(name: str) -> None:
    if folder := os.environ.get("SAVE_FOLDER"):
        subprocess.run(["import", "-silent", "-window", "root", f"{folder}/{name}.png"], check=True)


class Window:
    """Places are in its own pixels. It counts the clicks and the drags."""

    def __init__(self, title: str) -> None:
        switch_to(title)
        self.id = xdotool("getactivewindow")
        size = xdotool("getwindowgeometry", self.id).split()[-1]
        self.width, self.height = map(int, size.split("x"))
        self.actions = 0

    def point(self, x: float, y: float) -> None:
        xdotool("mousemove", "--window", self.id, round(x), round(y), "sleep", 0.05)

    def click(self, x: float, y: float, shift: bool = False) -> None:
        self.actions += 1
        self.point(x, y)
        xdotool(*(("keydown", "shift", "click", 1, "keyup", "shift") if shift else ("click", 1)),
                "sleep", 0.1)

    def drag(self, *path: tuple[float, float],
             while_held: Callable[[], None] = lambda: None) -> None:
        self.actions += 1
        self.point(*path[0])
        xdotool("mousedown", 1)
        try:
            for place in path[1:]:
                self.point(*place)
            while_held()
        finally:
            xdotool("mouseup", 1, "sleep", 0.1)

    def look(self) -> Callable[[float, float], bytes]:
        """A screenshot, which gives the red, green and blue at a place."""
        command = ["import", "-silent", "-screen", "-window", self.id, "-depth", "8", "rgb:-"]
        pixels = subprocess.run(command, capture_output=True, check=True).stdout

        def colour_at(x: float, y: float) -> bytes:
            start = 3 * (round(y) * self.width + round(x))
            return pixels[start:start + 3]

        return colour_at


def use_studio(layer: Any, user: Callable[[Window], None]) -> None:
    """Opens the dialog for the user, and then presses OK, or Cancel if the user has failed."""
    failures = []

    def act() -> None:
        try:
            user(Window("^Bokeh Studio$"))
        except Exception as failure:
            failures.append(failure)
            keep_screenshot("failure")
        xdotool("key", "alt+c" if failures else "alt+o")
        if not finished.wait(PATIENCE) and is_open("^Bokeh Studio$"):
            xdotool("key", "Escape", "sleep", 1, "key", "alt+c")

    finished = threading.Event()
    thread = threading.Thread(target=act)
    thread.start()
    complaint = studio(layer, mode=Gimp.RunMode.INTERACTIVE)
    finished.set()
    thread.join()
    if failures:
        raise failures[0]
    assert complaint == "", complaint
