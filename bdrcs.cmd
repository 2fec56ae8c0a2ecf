@echo off
rem Runs bdrcs on Windows. In a clone it first builds what is missing.
rem   JAVA_HOME        the JDK to use, 17 or later; the default is the java on the PATH
rem   BDRCS_JAVA_OPTS  options for Java, such as -Xmx8g
setlocal DisableDelayedExpansion
set "BDRCS_HOME=%~dp0"
set "COMMAND=%~1"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "JAVA_MAJOR=0"
for /f "tokens=4 delims=.+- " %%v in ('call "%JAVA%" -fullversion 2^>^&1 ^| findstr /c:"full version"') do set "JAVA_MAJOR=%%v"
set "JAVA_MAJOR=%JAVA_MAJOR:"=%"
if %JAVA_MAJOR% GEQ 17 goto find_jars
>&2 echo bdrcs: no Java 17 or later was found; install a JDK and point JAVA_HOME at it
exit /b 2

:find_jars
set "JARS=%BDRCS_HOME%lib"
set "BENCHMARKS=%BDRCS_HOME%benchmarks\target\benchmarks.jar"
if not exist "%BDRCS_HOME%pom.xml" goto choose_options
set "JARS=%BDRCS_HOME%bdrcs-spark\target"
if not exist "%JARS%\bdrcs-spark.jar" call :build bdrcs-spark || exit /b 1
if "%COMMAND%"=="bench" if not exist "%BENCHMARKS%" call :build benchmarks || exit /b 1

:choose_options
set "CLASS_PATH=%JARS%\bdrcs-spark.jar"
set "SPARK_OPTIONS="
set "ALLOW_UNSAFE="
if %JAVA_MAJOR% GEQ 23 set "ALLOW_UNSAFE=--sun-misc-unsafe-memory-access=allow"
if not "%COMMAND%"=="sweep" if not "%COMMAND%"=="serve" if not "%COMMAND%"=="show" if not "%COMMAND%"=="verify" if not "%COMMAND%"=="report" goto run
set "CLASS_PATH=%CLASS_PATH%;%JARS%\spark\jars\*"
if defined HADOOP_CONF_DIR set "CLASS_PATH=%CLASS_PATH%;%HADOOP_CONF_DIR%"
set SPARK_OPTIONS="@%JARS%\spark.options"
set "SPARK_HOME=%JARS%\spark"
set "SPARK_SCALA_VERSION=2.13"

rem Spark listens on every interface unless SPARK_LOCAL_IP is set; a real cluster must reach the
rem driver. cmd splits --master=URL at the equals sign, and shift leaves the whole list as it is.
set "MASTER=local"
:next_argument
if "%~1"=="--master" set "MASTER=%~2"
shift
if not "%~1"=="" goto next_argument
if "%MASTER:~0,5%"=="local" if not defined SPARK_LOCAL_IP set "SPARK_LOCAL_IP=127.0.0.1"

:run
"%JAVA%" -XX:MaxRAMPercentage=60 -Dfile.encoding=UTF-8 ^
  --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %ALLOW_UNSAFE% %SPARK_OPTIONS% ^
  "-Dbdrcs.benchmarks=%BENCHMARKS%" %BDRCS_JAVA_OPTS% ^
  -cp "%CLASS_PATH%" org.bdrcs.spark.cli.Main %*
exit /b %ERRORLEVEL%

:build
>&2 echo bdrcs: building %1; the first time, Maven downloads its libraries
pushd "%BDRCS_HOME%"
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl %1 -am package 1>&2
set "BUILD_RESULT=%ERRORLEVEL%"
popd
exit /b %BUILD_RESULT%
