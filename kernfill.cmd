@echo off
rem Runs Kernfill on Windows, from a checkout or as bin\kernfill.cmd of the archive. Honours JAVA_HOME and JAVA_OPTS.
rem A checkout is built on first use. After its sources change, run mvn package to build it again.
rem No parenthesised blocks: a path such as "Program Files (x86)" would close them.
setlocal DisableDelayedExpansion

set "KF_JAVA="
if defined JAVA_HOME goto from_home
for %%F in (java.exe) do set "KF_JAVA=%%~$PATH:F"
if defined KF_JAVA goto find_jars
>&2 echo kernfill: java is not on the PATH; install a JDK 17 or later, or set JAVA_HOME.
exit /b 1

:from_home
set "KF_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%KF_JAVA%" goto find_jars
>&2 echo kernfill: JAVA_HOME has no bin\java.exe; point it at a JDK 17 or later.
exit /b 1

:find_jars
set "KF_HERE=%~dp0"
set "KF_LIB=%KF_HERE%..\lib"
set "KF_JARS=%KF_LIB%\*"
if not exist "%KF_HERE%pom.xml" goto share_classes
set "KF_LIB=%KF_HERE%cli\target"
set "KF_JARS=%KF_LIB%\kernfill-cli.jar;%KF_LIB%\lib\*"
if exist "%KF_LIB%\lib" if exist "%KF_LIB%\kernfill-cli.jar" goto share_classes
>&2 echo kernfill: building, which takes a minute or two if Maven must first download libraries
call mvn -B -q -Dquick -Dmaven.test.skip=true -f "%KF_HERE%pom.xml" -pl cli -am package 1>&2 <nul
if not errorlevel 1 goto share_classes
>&2 echo kernfill: the build failed; it needs a JDK 17 or later, and Maven on the PATH.
exit /b 1

rem A class-data archive shortens the start. It fits one JDK and one date of the jars, so it is named after them.
rem An empty file marks an attempt that failed, and the program then starts without it.
:share_classes
pushd "%KF_LIB%"
for %%F in (kernfill-cli*.jar) do set "KF_KEY=%%~tF"
popd
for %%F in ("%KF_JAVA%") do set "KF_KEY=%KF_KEY%-%%~tF-%%~zF"
set "KF_KEY=%KF_KEY:/=%"
set "KF_KEY=%KF_KEY::=%"
set "KF_ARCHIVE=%KF_LIB%\classes-%KF_KEY: =%.jsa"
if exist "%KF_ARCHIVE%" goto run
copy nul "%KF_ARCHIVE%" >nul 2>&1
if not exist "%KF_ARCHIVE%" goto run
set "KF_WORK=%KF_ARCHIVE%.work"
mkdir "%KF_WORK%"
"%KF_JAVA%" "@%KF_HERE%kernfill.flags" "-XX:DumpLoadedClassList=%KF_WORK%\classes" -cp "%KF_JARS%" org.kernfill.cli.Rehearsal "%KF_WORK%" >nul 2>&1 <nul
if not errorlevel 1 "%KF_JAVA%" "@%KF_HERE%kernfill.flags" -Xshare:dump "-XX:SharedClassListFile=%KF_WORK%\classes" "-XX:SharedArchiveFile=%KF_WORK%\archive" -cp "%KF_JARS%" >nul 2>&1 <nul
if not errorlevel 1 move /y "%KF_WORK%\archive" "%KF_ARCHIVE%" >nul
rmdir /s /q "%KF_WORK%"

:run
set "KF_SHARED="
if exist "%KF_ARCHIVE%" for %%F in ("%KF_ARCHIVE%") do if not "%%~zF"=="0" set KF_SHARED="-XX:SharedArchiveFile=%KF_ARCHIVE%"

rem The serial collector starts soonest. A sweep makes garbage on every core, so it keeps the JVM's choice.
set "KF_COLLECTOR=-XX:+UseSerialGC"
if "%~1"=="sweep" set "KF_COLLECTOR="
set KF_GIVEN=given %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% end
set "KF_GIVEN=%KF_GIVEN:"=%"
if not "%KF_GIVEN:GC =%"=="%KF_GIVEN%" set "KF_COLLECTOR="
if not "%KF_GIVEN:@=%"=="%KF_GIVEN%" set "KF_COLLECTOR="

rem A batch file cannot tell whether it writes to a terminal, so Java's console decides. JDK 22 to 24 need jdk.console for that.
"%KF_JAVA%" "@%KF_HERE%kernfill.flags" %KF_COLLECTOR% %KF_SHARED% -Dkernfill.terminal=console -Djdk.console=java.base %JAVA_OPTS% -cp "%KF_JARS%" org.kernfill.cli.Main %*
exit /b %ERRORLEVEL%
