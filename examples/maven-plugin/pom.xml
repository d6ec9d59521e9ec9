<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>function-in-jar</artifactId>
  <version>1</version>
  <name>A Node function in a jar</name>
  <description>Packs a Node function into a jar. Run `mvn install` in nodetrace, then `mvn verify` here, with Node and npm.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>dev.nodetrace</groupId>
        <artifactId>nodetrace-maven-plugin</artifactId>
        <version>2.0.0</version>
        <configuration>
          <base>src/main/js</base>
          <entries>
            <entry>src/main/js/index.js</entry>
          </entries>
          <strict>true</strict>
          <!-- What is written among the classes ends up in the jar. -->
          <zip>${project.build.outputDirectory}/function.zip</zip>
          <!-- Java's ZipInputStream cannot unpack a link. -->
          <links>false</links>
          <limit>50kB</limit>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
              <goal>size</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>install-packages</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>npm</executable>
              <workingDirectory>src/main/js</workingDirectory>
              <commandlineArgs>ci --ignore-scripts --no-audit --no-fund --no-update-notifier</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>run-from-the-jar</id>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>--class-path</argument>
                <argument>${project.build.directory}/${project.build.finalName}.jar</argument>
                <argument>example.RunFunction</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
