@echo off
rem Runs clutchcad from this checkout, and sets it up first if need be.
if "%~1"=="serve" (call "%~dp0setup.cmd" web) else (call "%~dp0setup.cmd")
if errorlevel 1 exit /b 2
"%~dp0..\.venv\Scripts\clutchcad.exe" %*
exit /b %errorlevel%
