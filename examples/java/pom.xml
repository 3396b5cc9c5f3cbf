<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>maximum-ratio</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Where the release archive has it. If you move this folder, give its absolute path with -Dmulticell.jar. -->
    <multicell.jar>${project.basedir}/../../multicell.jar</multicell.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell</artifactId>
      <version>0</version>
      <scope>system</scope>
      <systemPath>${multicell.jar}</systemPath>
    </dependency>
  </dependencies>

  <build>
    <finalName>maximum-ratio</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>in-a-clone</id>
      <activation>
        <file>
          <exists>${basedir}/../../emulator/target/multicell.jar</exists>
        </file>
      </activation>
      <properties>
        <multicell.jar>${project.basedir}/../../emulator/target/multicell.jar</multicell.jar>
      </properties>
    </profile>
  </profiles>
</project>
