@echo off
rem Usage: bin\setup [EXTRA]
rem Makes .venv and installs clutchcad into it, with the named extra. Does nothing when that is already done.
setlocal
pushd "%~dp0.."
if exist .venv\Scripts\python.exe goto install

set "make=import sys, venv; sys.version_info < (3, 11) or venv.create('.venv', with_pip=True)"
if defined PYTHON "%PYTHON%" -c "%make%"
if not exist .venv\Scripts\python.exe py -3 -c "%make%" 2>nul
if not exist .venv\Scripts\python.exe python -c "%make%" 2>nul
if exist .venv\Scripts\python.exe goto install
echo error: clutchcad needs Python 3.11 or later. Install it, or name it in the variable PYTHON. 1>&2
goto failed

:install
rem The stamp holds this folder's path as well, since an install has to be repeated when the folder has moved.
set "stamp=from pathlib import Path; stamp = Path('.venv/.installed-%~1'); now = bytes(Path.cwd()) + Path('pyproject.toml').read_bytes()"
.venv\Scripts\python.exe -c "%stamp%; raise SystemExit(not stamp.exists() or stamp.read_bytes() != now)"
if not errorlevel 1 goto done
set "target=."
if not "%~1"=="" set "target=.[%~1]"
echo Installing clutchcad into .venv; the first time takes a few minutes ... 1>&2
.venv\Scripts\python.exe -m pip install --quiet --disable-pip-version-check -e "%target%" 1>&2
if errorlevel 1 goto failed
rem pip writes this folder's path as UTF-8, which Python before 3.13 misreads if it has an umlaut. A relative path has none.
for %%F in (.venv\Lib\site-packages\*clutchcad.pth) do echo ..\..\..>"%%F"
.venv\Scripts\python.exe -c "%stamp%; stamp.write_bytes(now); Path('.venv/.installed-').write_bytes(now)"

:done
popd
exit /b 0

:failed
popd
exit /b 2
