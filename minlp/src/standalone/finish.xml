<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps of packaging that follow shading. None of them changes a class. -->
<project name="finish" default="all">
  <property name="jar" location="${project.build.directory}/minlp.jar"/>
  <property name="work" location="${project.build.directory}/finish"/>
  <property name="here" location="src/standalone"/>
  <property name="root" location=".."/>
  <property name="main" value="io.minlp.internal.cli.Main"/>
  <!-- A fixed time, with no zone, makes the build repeat byte for byte. -->
  <property name="time" value="2026-01-01T00:00:00.000"/>

  <target name="all" depends="describe-module, store-own-classes, archive-classes, pack-sources"/>

  <target name="describe-module">
    <delete dir="${work}"/>
    <exec executable="${java.home}/bin/javac" failonerror="true">
      <arg line="--release ${maven.compiler.release}"/>
      <arg value="--module-path=${org.jspecify:jspecify:jar}"/>
      <arg value="--patch-module=io.minlp=${jar}"/>
      <arg value="-d"/>
      <arg file="${work}"/>
      <arg file="${here}/module-info.java"/>
    </exec>
    <exec executable="${java.home}/bin/jar" dir="${work}" failonerror="true">
      <arg value="--file=${jar}"/>
      <arg line="--update --main-class=${main} --module-version=${project.version} module-info.class"/>
    </exec>
  </target>

  <!-- Inflating our classes would add to every start. Those that a small solve does not load stay compressed. -->
  <target name="store-own-classes">
    <property name="seldom" value="**/shaded/** **/export/** **/iis/** **/parametric/** **/report/** **/oa/**
                                   **/format/cbf/** **/format/lp/** **/format/mod/** **/format/osil/**
                                   **/composite/** **/newton/** **/nlp/qp/** **/hull/** **/unbounded/** **/cuts/**"/>
    <move file="${jar}" tofile="${work}/compressed.zip"/>
    <zip destfile="${work}/stored.zip" compress="false" filesonly="true">
      <zipfileset src="${work}/compressed.zip" excludes="${seldom}"/>
    </zip>
    <zip destfile="${jar}" keepcompression="true" filesonly="true" modificationtime="${time}">
      <zipfileset src="${work}/stored.zip"/>
      <zipfileset src="${work}/compressed.zip" includes="${seldom}"/>
      <zipfileset file="${here}/NOTICE.txt" prefix="META-INF"/>
      <zipfileset file="${here}/Apache-2.0.txt" prefix="META-INF/licenses"/>
      <mappedresources>
        <zipfileset src="${org.apache.commons:commons-math3:jar}" includes="META-INF/*.txt"/>
        <globmapper from="META-INF/*" to="META-INF/licenses/commons-math/*"/>
      </mappedresources>
    </zip>
  </target>

  <!-- The class-data archive for bin/minlp, which can do without it, so a JVM may fail to make one. -->
  <target name="archive-classes">
    <property name="archive" location="${project.build.directory}/minlp.jsa"/>
    <delete file="${archive}"/>
    <java classname="${main}" classpath="${jar}" fork="true" failonerror="false" timeout="120000"
          output="${archive}.log">
      <jvmarg value="-XX:ArchiveClassesAtExit=${archive}"/>
      <arg file="${root}/examples/worked_example.nl"/>
    </java>
    <echo file="${archive}.jvm" message="${java.home}/bin/java${line.separator}"/>
  </target>

  <!-- The sources of every module in the jar. -->
  <target name="pack-sources">
    <delete file="${project.build.directory}/minlp-sources.jar"/>
    <zip destfile="${project.build.directory}/minlp-sources.jar" filesonly="true" modificationtime="${time}">
      <mappedresources>
        <sort>
          <fileset dir="${root}" includes="*/src/main/java/**"/>
        </sort>
        <cutdirsmapper dirs="4"/>
      </mappedresources>
      <fileset file="${here}/module-info.java"/>
    </zip>
  </target>
</project>
