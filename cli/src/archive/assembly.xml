<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>${project.basedir}/../orthant</source>
      <fileMode>0755</fileMode>
      <lineEnding>lf</lineEnding>
    </file>
    <file>
      <source>${project.basedir}/src/archive/orthant.cmd</source>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/${orthant.jar}</source>
      <outputDirectory>lib</outputDirectory>
      <destName>orthant.jar</destName>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>editors/**</include>
        <include>samples/*.opt</include>
        <include>samples/*.csv</include>
        <include>samples/*.xlsx</include>
      </includes>
      <excludes>
        <exclude>editors/**/node_modules/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.outputDirectory}/META-INF/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
