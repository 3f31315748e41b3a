@echo off
rem Runs the tests on all cores, and sets them up first if need be. Arguments go to pytest.
setlocal
call "%~dp0setup.cmd" test
if errorlevel 1 exit /b 2
pushd "%~dp0.."
.venv\Scripts\python.exe -m pytest -q -n auto --dist worksteal %*
set "status=%errorlevel%"
popd
exit /b %status%
