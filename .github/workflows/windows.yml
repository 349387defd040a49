# Builds the Windows installer, installs it, tries the installed program and removes it again.
name: Windows

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  installer:
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install NSIS
        run: choco install nsis --yes --no-progress
      - name: Build, self-test and pack
        run: python installer/launch.py bundle
      - name: Install, and try the installed program
        run: |
          $setup = Start-Process (Get-Item dist\relfit-*-setup.exe).FullName /S -Wait -PassThru
          if ($setup.ExitCode) { throw "The installer ended with $($setup.ExitCode)." }
          python installer/launch.py bundle --try "$env:LOCALAPPDATA\Programs\RelFit"
      - name: Uninstall
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\RelFit"
          Start-Process "$folder\uninstall.exe" /S -Wait
          if (Test-Path "$folder\_internal") { throw "The uninstaller left the program behind." }
      - uses: actions/upload-artifact@v4
        with:
          name: relfit-windows
          path: dist/relfit-*
