@echo off
rem Starts Tacit on Windows. This script is untested.
setlocal
set "TACIT_HOME=%~dp0."
if not defined TACIT_DEPLOY set "TACIT_DEPLOY=%~dp0deploy"
set "TACIT_JAVA=java"
if defined JAVA_HOME set "TACIT_JAVA=%JAVA_HOME%\bin\java"
"%TACIT_JAVA%" -Xlog:disable -Xlog:all=warning:stderr ^
  "@%TACIT_HOME%\lib\jvm.options" ^
  -Dfile.encoding=UTF-8 -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow ^
  "-Dtacit.home=%TACIT_HOME%" "-Dtacit.deploy=%TACIT_DEPLOY%" ^
  %JAVA_OPTS% -jar "%TACIT_HOME%\lib\launcher.jar" %*
exit /b %ERRORLEVEL%
