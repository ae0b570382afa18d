<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tacet</groupId>
    <artifactId>tacet-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tacet-examples</artifactId>
  <description>Runnable specs and designs, a small cell library, and the tests that use them.</description>

  <dependencies>
    <dependency>
      <groupId>org.tacet</groupId>
      <artifactId>tacet-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tacet</groupId>
      <artifactId>tacet-engine</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tacet</groupId>
      <artifactId>tacet-dsl</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
