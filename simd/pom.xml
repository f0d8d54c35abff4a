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

  <artifactId>kernfill-simd</artifactId>
  <name>Kernfill SIMD</name>
  <description>The Vector API loops</description>

  <properties>
    <lint.reset>-Xlint:none</lint.reset>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-core</artifactId>
    </dependency>
  </dependencies>
</project>
