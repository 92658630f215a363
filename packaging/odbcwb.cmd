@echo off
rem The command line of the installed application: its own binary, run as plain Node.
rem A batch file waits even for a windowed program, so the exit code can be handed on.
setlocal DisableDelayedExpansion
set ELECTRON_RUN_AS_NODE=1
"%~dp0ODBC Workbench.exe" "%~dp0resources\app.asar\dist\cli.js" %*
exit /b %ERRORLEVEL%
