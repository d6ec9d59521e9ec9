@echo off
rem Starts nodetrace from a distribution. JAVA_HOME picks the JDK; NODETRACE_JAVA_OPTS adds JVM flags.
setlocal
set "NODETRACE_JAVA=java"
if defined JAVA_HOME set "NODETRACE_JAVA=%JAVA_HOME%\bin\java.exe"
"%NODETRACE_JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xlog:disable -XX:+DisplayVMOutputToStderr %NODETRACE_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.nodetrace.cli.Main %*
exit /b %ERRORLEVEL%
