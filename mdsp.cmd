@echo off
rem Runs MDSP from this checkout, building it on first use. After an update, run "mvn package".
rem MDSP_JAVA_OPTS is passed to Java, for example -Xmx8g.
setlocal
set "JAR=%~dp0target\mdsp.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%JAR%" goto run
echo mdsp: building; the first time takes a minute 1>&2
call mvn -q -B -f "%~dp0pom.xml" -Dmaven.test.skip=true package 1>&2
if errorlevel 1 exit /b 1
:run
"%JAVA%" -XX:MaxRAMPercentage=75 %MDSP_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
