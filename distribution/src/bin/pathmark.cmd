@echo off
rem Runs Pathmark from an unpacked archive. It needs a JDK, 17 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %PATHMARK_JAVA_OPTS% -cp "%~dp0..\lib\core\*;%~dp0..\lib\*" org.pathmark.harness.cli.Main %*
exit /b %ERRORLEVEL%
