@echo off
rem Runs Pathmark from an unpacked archive. It needs a JDK, 17 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\core\*;%~dp0..\lib\*"
if defined PATHMARK_CLASSPATH set "JARS=%JARS%;%PATHMARK_CLASSPATH%"
"%JAVA%" %PATHMARK_JAVA_OPTS% -cp "%JARS%" org.pathmark.harness.cli.Main %*
exit /b %ERRORLEVEL%
