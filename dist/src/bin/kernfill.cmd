@echo off
rem Runs Kernfill from the unpacked archive. Honours JAVA_HOME and JAVA_OPTS.
rem No parenthesised blocks: a path such as "Program Files (x86)" would close them.
setlocal DisableDelayedExpansion

set "KERNFILL_JAVA=java.exe"
if defined JAVA_HOME goto from_home
where /q java.exe && goto run
>&2 echo kernfill: java is not on the PATH; install a JDK 17 or later, or set JAVA_HOME.
exit /b 1

:from_home
set "KERNFILL_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%KERNFILL_JAVA%" goto run
>&2 echo kernfill: JAVA_HOME has no bin\java.exe; point it at a JDK 17 or later.
exit /b 1

:run
"%KERNFILL_JAVA%" --add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:-UsePerfData -XX:PerMethodTrapLimit=10000 -XX:FreqInlineSize=35 -XX:InlineSmallCode=400 -XX:Tier4BackEdgeThreshold=200000 -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr %JAVA_OPTS% -cp "%~dp0..\lib\*" org.kernfill.cli.Main %*
exit /b %ERRORLEVEL%
