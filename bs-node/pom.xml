<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.multicell</groupId>
    <artifactId>multicell-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>multicell-bs-node</artifactId>
  <description>The base station: reports, applies decisions, solves locally, falls back</description>

  <dependencies>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell-controller</artifactId>
    </dependency>
  </dependencies>
</project>
