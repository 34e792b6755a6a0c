<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pathmark</groupId>
    <artifactId>pathmark</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pathmark-adapter-cypher</artifactId>
  <description>Cypher: Neo4j and Kuzu.</description>

  <properties>
    <!-- Neo4j takes over half a second a query, so only all-engines asks the contract's 120. -->
    <contract.queries>30</contract.queries>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.neo4j.driver</groupId>
      <artifactId>neo4j-java-driver</artifactId>
      <version>6.3.0</version>
    </dependency>
    <dependency>
      <groupId>org.pathmark</groupId>
      <artifactId>pathmark-adapter-contract</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests' servers live too briefly for the optimising compiler to repay its work. -->
          <environmentVariables>
            <JAVA_TOOL_OPTIONS>-XX:TieredStopAtLevel=1</JAVA_TOOL_OPTIONS>
          </environmentVariables>
          <systemPropertyVariables>
            <contract.queries>${contract.queries}</contract.queries>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>all-engines</id>
      <properties>
        <contract.queries>120</contract.queries>
      </properties>
    </profile>
  </profiles>
</project>
