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
