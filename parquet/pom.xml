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

  <artifactId>kernfill-parquet</artifactId>
  <name>Kernfill Parquet</name>
  <description>Apache Parquet's Java library as one module, for kernfill-io</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- Keep this, and the versions of the libraries below, at those that parquet-floor names. -->
    <parquet.version>1.18.1</parquet.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.kernfill</groupId>
      <artifactId>kernfill-core</artifactId>
    </dependency>
    <!-- Stands in for the Hadoop classes that Parquet names. It stays apart, so that users of Hadoop can exclude it. -->
    <dependency>
      <groupId>blue.strategic.parquet</groupId>
      <artifactId>parquet-floor</artifactId>
      <version>2.3</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.5.7-15</version>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <version>2.0.3</version>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>1.7.33</version>
    </dependency>
    <dependency>
      <groupId>org.xerial.snappy</groupId>
      <artifactId>snappy-java</artifactId>
      <version>1.1.10.8</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These jars share packages, which modules may not do. So their classes go into this jar, unchanged. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>merge-the-parquet-jars</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <includes>**/*.class,META-INF/*LICENSE,META-INF/NOTICE</includes>
              <excludes>META-INF/versions/**</excludes>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.parquet</groupId>
                  <artifactId>parquet-column</artifactId>
                  <version>${parquet.version}</version>
                  <!-- Each jar has its own licence and notice, under the same names. -->
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                      <pattern>^META-INF/</pattern>
                      <replacement>META-INF/parquet-column/</replacement>
                    </org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.parquet</groupId>
                  <artifactId>parquet-common</artifactId>
                  <version>${parquet.version}</version>
                  <!-- Each jar has its own licence and notice, under the same names. -->
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                      <pattern>^META-INF/</pattern>
                      <replacement>META-INF/parquet-common/</replacement>
                    </org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.parquet</groupId>
                  <artifactId>parquet-encoding</artifactId>
                  <version>${parquet.version}</version>
                  <!-- Each jar has its own licence and notice, under the same names. -->
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                      <pattern>^META-INF/</pattern>
                      <replacement>META-INF/parquet-encoding/</replacement>
                    </org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.parquet</groupId>
                  <artifactId>parquet-format-structures</artifactId>
                  <version>${parquet.version}</version>
                  <!-- Each jar has its own licence and notice, under the same names. -->
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                      <pattern>^META-INF/</pattern>
                      <replacement>META-INF/parquet-format-structures/</replacement>
                    </org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.parquet</groupId>
                  <artifactId>parquet-hadoop</artifactId>
                  <version>${parquet.version}</version>
                  <!-- Each jar has its own licence and notice, under the same names. -->
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                      <pattern>^META-INF/</pattern>
                      <replacement>META-INF/parquet-hadoop/</replacement>
                    </org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.apache.parquet</groupId>
                  <artifactId>parquet-jackson</artifactId>
                  <version>${parquet.version}</version>
                  <!-- Each jar has its own licence and notice, under the same names. -->
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                      <pattern>^META-INF/</pattern>
                      <replacement>META-INF/parquet-jackson/</replacement>
                    </org.codehaus.plexus.components.io.filemappers.RegExpFileMapper>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
