<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pathmark</groupId>
    <artifactId>pathmark</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>pathmark-distribution</artifactId>
  <description>The harness and its adapters, gathered for the launcher and the archive.</description>

  <dependencies>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-harness</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-sql</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-cypher</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-sparql</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-datalog</artifactId>
    </dependency>
  </dependencies>

  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
