<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.nodetrace</groupId>
    <artifactId>nodetrace-parent</artifactId>
    <version>2.0.0</version>
  </parent>

  <artifactId>resolver-core</artifactId>
  <name>nodetrace resolver</name>
  <description>Node's CommonJS and ESM resolution algorithms.</description>

  <dependencies>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>fs-port</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>fs-adapters</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
