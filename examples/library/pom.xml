<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>smoothing</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <kernfill.version>2.0.0</kernfill.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-core</artifactId>
      <version>${kernfill.version}</version>
    </dependency>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-simd</artifactId>
      <version>${kernfill.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-io</artifactId>
      <version>${kernfill.version}</version>
      <!-- Remove this exclusion to read Parquet too. -->
      <exclusions>
        <exclusion>
          <groupId>org.kernfill</groupId>
          <artifactId>kernfill-parquet</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <!-- This jar and its dependencies go to target/lib, which serves as the class path or the module path. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
