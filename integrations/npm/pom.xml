<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.nodetrace</groupId>
    <artifactId>nodetrace-parent</artifactId>
    <version>2.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>nodetrace-npm</artifactId>
  <name>nodetrace for npm</name>
  <description>The npm package with the API of @vercel/nft, and the Java process that serves it.</description>

  <properties>
    <!-- The jar is a part of the npm package, and no library. -->
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <!-- A JDK of the same version for another platform makes the package for that one. -->
    <npm.jdk>${java.home}</npm.jdk>
    <!-- .ci/run has the quick tests, and .ci/release the slow ones. -->
    <npm.quickTests>api.test.mjs pack.test.mjs process.test.mjs stand-in.test.mjs</npm.quickTests>
    <npm.slowTests>managers.test.mjs cdk.test.mjs clients.test.mjs next.test.mjs</npm.slowTests>
    <npm.tests>${npm.quickTests} ${npm.slowTests}</npm.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>trace-app</artifactId>
      <!-- They serve projects in memory, which neither the API nor the command makes. -->
      <exclusions>
        <exclusion>
          <groupId>com.google.jimfs</groupId>
          <artifactId>jimfs</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <profiles>
    <!-- "package" makes the npm packages, and "verify" installs and tests them. Both need Node and npm. -->
    <profile>
      <id>npm</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-clean-plugin</artifactId>
            <executions>
              <execution>
                <id>remove-older-jars</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>clean</goal>
                </goals>
                <configuration>
                  <excludeDefaultDirectories>true</excludeDefaultDirectories>
                  <filesets>
                    <fileset>
                      <directory>${project.build.directory}/jars</directory>
                    </fileset>
                  </filesets>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <outputDirectory>${project.build.directory}/jars</outputDirectory>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.11.0</version>
            <executions>
              <execution>
                <id>copy-jars</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${project.build.directory}/jars</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <configuration>
              <executable>node</executable>
            </configuration>
            <executions>
              <execution>
                <id>pack</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <arguments>
                    <argument>build.mjs</argument>
                    <argument>${project.version}</argument>
                    <argument>${java.home}</argument>
                    <argument>${npm.jdk}</argument>
                  </arguments>
                </configuration>
              </execution>
              <execution>
                <id>test-installed</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <skip>${skipTests}</skip>
                  <workingDirectory>src/test/js</workingDirectory>
                  <commandlineArgs>--test --test-reporter=spec ${npm.tests}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
