<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.multicell</groupId>
    <artifactId>multicell-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>multicell-scheme-api</artifactId>
  <description>What a scheme sees and returns</description>
</project>
