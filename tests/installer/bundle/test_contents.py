import ast

import pytest

from installer.bundle import contents
from installer.environment import ROOT

QT = "PySide6/Qt"


def kept(files):
    return [name for name, _, _ in contents.without_unused(files)]


def test_the_program_imports_nothing_that_the_bundle_leaves_out():
    imported = set()
    for file in (*(ROOT / "relcore").rglob("*.py"), *(ROOT / "relgui").rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                home = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                imported |= {f"{home}{alias.name}." for alias in node.names}
    assert "scipy.special." in imported
    left_out = tuple(f"{module}." for module in contents.UNUSED_MODULES)
    assert [name for name in imported if name.startswith(left_out)] == []


def test_on_linux_a_library_stays_only_if_something_kept_leads_to_it(monkeypatch):
    links = {
        f"{QT}/plugins/platforms/libqxcb.so": ["libQt6XcbQpa.so.6"],
        f"{QT}/lib/libQt6XcbQpa.so.6": ["libxcb-cursor.so.0", "libfontconfig.so.1"],
        "libxcb-cursor.so.0": [],
        "libpython3.11.so.1.0": [],
        "libfontconfig.so.1": ["libexpat.so.1"],
        "libexpat.so.1": [],
        f"{QT}/plugins/platforms/libqvnc.so": ["libQt6Network.so.6"],
        f"{QT}/lib/libQt6Network.so.6": [],
    }
    files = [(name, name, "BINARY") for name in links]
    for name in ("libQt6XcbQpa.so.6", "libQt6Network.so.6"):
        files.append((name, f"{QT}/lib/{name}", "SYMLINK"))
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr(contents, "_linked", links.get)
    assert kept(files) == [*list(links)[:4], "libQt6XcbQpa.so.6"]


@pytest.mark.parametrize(
    ("name", "stays"),
    [
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("PySide6/plugins/styles/qmodernwindowsstyle.dll", True),
        ("PySide6/plugins/iconengines/qsvgicon.dll", True),
        ("PySide6/Qt6Core.dll", True),
        ("VCRUNTIME140.dll", True),
        ("PySide6/plugins/tls/qschannelbackend.dll", False),
        ("PySide6/opengl32sw.dll", False),
    ],
)
def test_on_windows_only_named_files_go(monkeypatch, name, stays):
    monkeypatch.setattr("sys.platform", "win32")
    assert kept([(name, name, "BINARY")]) == [name] * stays
