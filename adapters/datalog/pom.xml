<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pathmark</groupId>
    <artifactId>pathmark</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pathmark-adapter-datalog</artifactId>
  <description>Datalog: VLog and clingo.</description>

  <dependencies>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-api</artifactId>
    </dependency>
    <!-- Only the child JVM needs it, and gets it on first use. -->
    <dependency>
      <groupId>org.semanticweb.rulewerk</groupId>
      <artifactId>vlog-java</artifactId>
      <version>1.3.5</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-contract</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
