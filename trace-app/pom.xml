<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.nodetrace</groupId>
    <artifactId>nodetrace-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>trace-app</artifactId>
  <description>The tracer: library front door and command line.</description>

  <dependencies>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>fs-port</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>fs-adapters</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>resolver-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>analyzer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.dagger</groupId>
      <artifactId>dagger</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mozilla</groupId>
      <artifactId>rhino</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>com.google.dagger</groupId>
              <artifactId>dagger-compiler</artifactId>
              <version>${dagger.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
