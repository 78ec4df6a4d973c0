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

"%java%" %MINLP_JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
