<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.nodetrace</groupId>
    <artifactId>nodetrace-parent</artifactId>
    <version>2.0.0</version>
  </parent>

  <artifactId>fs-port</artifactId>
  <name>nodetrace file system port</name>
  <description>The file system as the domain sees it, and the searches built on it.</description>
</project>
