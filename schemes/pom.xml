<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.multicell</groupId>
    <artifactId>multicell-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>multicell-schemes</artifactId>
  <description>The built-in schemes, and the registry that finds a scheme by name</description>

  <dependencies>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell-scheme-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell-precoding</artifactId>
    </dependency>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell-proto</artifactId>
    </dependency>
  </dependencies>
</project>
