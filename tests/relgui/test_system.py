import pytest

from relgui import system


@pytest.fixture
def linux(monkeypatch):
    """A Linux desktop on X11 with one package manager and without some libraries."""

    def make(manager, lacking):
        monkeypatch.setattr(system.sys, "platform", "linux")
        monkeypatch.setattr(system.shutil, "which", lambda name: name == manager)
        monkeypatch.setattr(system, "_loads", lambda file: file not in lacking)
        monkeypatch.delenv("QT_QPA_PLATFORM")
        monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
        monkeypatch.setenv("DISPLAY", ":0")

    return make


@pytest.mark.parametrize(
    ("manager", "line"),
    [
        ("apt-get", "sudo apt-get install -y libegl1 libxcb-cursor0"),
        ("pacman", "sudo pacman -S --needed libglvnd xcb-util-cursor"),
        ("dnf", "sudo dnf install -y 'libEGL.so.1()(64bit)' 'libxcb-cursor.so.0()(64bit)'"),
        ("unknown", "libEGL.so.1, libxcb-cursor.so.0"),
    ],
)
def test_missing_libraries_are_named_with_the_line_that_installs_them(linux, manager, line):
    linux(manager, {"libEGL.so.1", "libxcb-cursor.so.0"})
    assert line in system.obstacle_to_qt()


def test_x11s_libraries_are_not_asked_of_other_platforms(linux, monkeypatch):
    linux("apt-get", {"libxcb-cursor.so.0"})
    monkeypatch.setenv("WAYLAND_DISPLAY", "wayland-0")
    assert system.obstacle_to_qt() == ""


def test_without_a_screen_the_command_line_is_suggested(linux, monkeypatch):
    linux("apt-get", set())
    monkeypatch.delenv("DISPLAY")
    assert "relfit fit FILE" in system.obstacle_to_qt()


def test_nothing_stands_in_the_way_where_qt_runs():
    assert system.obstacle_to_qt() == ""
