<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.kernfill</groupId>
    <artifactId>kernfill-parent</artifactId>
    <version>2.0.0</version>
  </parent>

  <artifactId>kernfill-src-test</artifactId>
  <name>Kernfill tests</name>
  <description>Textbook references, and the tests that span modules</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-simd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-sweep</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
