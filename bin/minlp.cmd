@echo off
rem Runs minlp.jar: the one in MINLP_JAR, else the one beside this script, else the one that Maven built.
rem JAVA_HOME chooses the JVM, and MINLP_JAVA_OPTS passes it options such as -Xmx8g.
setlocal

set "jar=%~dp0minlp.jar"
if not exist "%jar%" set "jar=%~dp0..\minlp\target\minlp.jar"
if defined MINLP_JAR set "jar=%MINLP_JAR%"
if not exist "%jar%" (
  echo minlp: "%jar%" is missing; build it with: mvn -q -DskipTests package 1>&2
  exit /b 1
)
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

rem The build leaves a class-data archive beside the jar. A JVM that cannot use it must not say so on standard output.
set "archive=%jar:~0,-4%.jsa"
set sharing=
if exist "%archive%" set sharing="-XX:SharedArchiveFile=%archive%" -Xlog:cds=off -Xlog:cds+dynamic=off

"%java%" %sharing% %MINLP_JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
