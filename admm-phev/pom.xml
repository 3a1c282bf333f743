<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.admm</groupId>
    <artifactId>admm-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>admm-phev</artifactId>
  <description>Energy management for plug-in hybrids.</description>

  <dependencies>
    <dependency>
      <groupId>org.admm</groupId>
      <artifactId>admm-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <!-- Only the readers of files use these, and Jackson, which comes with admm-core. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>com.github.albfernandez</groupId>
      <artifactId>juniversalchardet</artifactId>
      <version>2.5.2</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- With -Dmaven.test.skip, as the launcher builds, there is no contracts jar to resolve. -->
    <profile>
      <id>contracts</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.admm</groupId>
          <artifactId>admm-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <classifier>contracts</classifier>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
