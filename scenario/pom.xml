<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.multicell</groupId>
    <artifactId>multicell-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>multicell-scenario</artifactId>
  <description>Users' files in, a checked and immutable scenario out</description>

  <dependencies>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell-traces</artifactId>
    </dependency>
    <dependency>
      <groupId>io.multicell</groupId>
      <artifactId>multicell-controller</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
