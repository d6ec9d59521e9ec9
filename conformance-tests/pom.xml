<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.nodetrace</groupId>
    <artifactId>nodetrace-parent</artifactId>
    <version>2.0.0</version>
  </parent>

  <artifactId>conformance-tests</artifactId>
  <name>nodetrace conformance tests</name>
  <description>The product against real Node and real packages; architecture rules; benchmarks.</description>

  <properties>
    <!-- Each profile of the same name lets the tests with that tag run. -->
    <skipped.packages>packages</skipped.packages>
    <skipped.applications>applications</skipped.applications>
    <excludedGroups>${skipped.packages},${skipped.applications}</excludedGroups>
    <peers.required>false</peers.required>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>trace-app</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.nodetrace</groupId>
      <artifactId>nodetrace-npm</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>**/*$*</exclude>
            <exclude>**/jmh_generated/*</exclude>
          </excludes>
          <systemPropertyVariables>
            <peers.required>${peers.required}</peers.required>
          </systemPropertyVariables>
          <environmentVariables>
            <!-- Without a UTF-8 locale the JVM cannot name files that are not ASCII. -->
            <LC_ALL>C.UTF-8</LC_ALL>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Installs the npm projects in this folder, and also runs the tests tagged "packages". -->
    <profile>
      <id>packages</id>
      <properties>
        <skipped.packages>nothing</skipped.packages>
        <peers.required>true</peers.required>
        <!-- -Dnpm.projects="peers bundles" installs only those. -->
        <npm.projects/>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <id>install-npm-projects</id>
                <phase>process-test-resources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>node</executable>
                  <commandlineArgs>install.mjs ${npm.projects}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>applications</id>
      <properties>
        <skipped.applications>nothing</skipped.applications>
        <peers.required>true</peers.required>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <id>install-node</id>
                <phase>process-test-resources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>node</executable>
                  <commandlineArgs>install.mjs peers</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Lets FuzzTest run Jazzer, for this many seconds on each target. -->
    <profile>
      <id>fuzz</id>
      <activation>
        <property>
          <name>fuzz.seconds</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
