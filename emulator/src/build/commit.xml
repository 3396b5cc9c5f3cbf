<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes the commit that is being built to the file ${out}, which stays empty if nothing in ${root} tells it. -->
<project default="write">
  <!-- Without this test, git would name the commit of any repository that an unpacked source lies in. -->
  <available property="in.clone" file="${root}/.git"/>

  <target name="ask-git" if="in.clone">
    <exec executable="git" dir="${root}" failifexecutionfails="false" outputproperty="head" errorproperty="ignored">
      <arg line="rev-parse --verify --quiet HEAD"/>
    </exec>
    <!-- Only what goes into the jar counts, so that a user's scenarios and results in the clone do not. -->
    <exec executable="git" dir="${root}" failifexecutionfails="false" outputproperty="changes" errorproperty="ignored">
      <arg line="--no-optional-locks status --porcelain --untracked-files=all"/>
      <arg line="pom.xml :(glob)*/pom.xml :(glob)*/src/main/** python/multicell :!bench"/>
    </exec>
    <condition property="known" value="${head}">
      <matches string="${head}" pattern="^[0-9a-f]{40}"/>
    </condition>
    <condition property="suffix" value="-modified">
      <and>
        <isset property="known"/>
        <length string="${changes}" when="greater" length="0"/>
      </and>
    </condition>
  </target>

  <!-- A property keeps its first value, so these apply only where git gave none. -->
  <target name="write" depends="ask-git">
    <loadfile property="known" srcFile="${root}/emulator/src/build/exported-commit"/>
    <property name="suffix" value=""/>
    <loadresource property="commit" quiet="true">
      <propertyresource name="known"/>
      <filterchain>
        <tokenfilter>
          <containsregex pattern="^([0-9a-f]{12}).*" replace="\1${suffix}"/>
        </tokenfilter>
      </filterchain>
    </loadresource>
    <property name="commit" value=""/>
    <echo file="${out}" message="${commit}"/>
  </target>
</project>
