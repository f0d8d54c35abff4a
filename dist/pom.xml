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

  <artifactId>kernfill-dist</artifactId>
  <packaging>pom</packaging>
  <name>Kernfill archive</name>
  <description>The command line as an archive that runs from any folder</description>

  <dependencies>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-cli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>kernfill-${project.version}</finalName>
    <plugins>
      <!-- Lists the bundled libraries with their licences, and fails if one names none. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <includedScopes>compile,runtime</includedScopes>
              <excludedGroups>org.kernfill</excludedGroups>
              <failOnMissing>true</failOnMissing>
              <useMissingFile>true</useMissingFile>
              <useRepositoryMissingFiles>false</useRepositoryMissingFiles>
              <force>true</force>
              <fileTemplate>${project.basedir}/src/third-party.ftl</fileTemplate>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/archive.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
