<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.multicell</groupId>
    <artifactId>multicell-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>multicell-input</artifactId>
  <description>Users' text as values, and the error that bad input raises</description>
</project>
