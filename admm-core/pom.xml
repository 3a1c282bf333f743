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

  <artifactId>admm-core</artifactId>
  <description>The solver, its default parts and the controller.</description>

  <dependencies>
    <dependency>
      <groupId>org.admm</groupId>
      <artifactId>admm-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.admm</groupId>
      <artifactId>admm-linalg</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Only Guice uses it. Naming it gives users the version that is tested here, not Guice's old one. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <!-- Only the expressions of nonlinear plants use it. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <!-- Only the readers and writers of files use it. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <!-- The tests that an implementer of a part extends, and no others. -->
          <execution>
            <id>contracts</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <classifier>contracts</classifier>
              <includes>
                <include>org/admm/core/contract/*</include>
              </includes>
              <excludes>
                <exclude>**/*Test*</exclude>
              </excludes>
              <archive>
                <manifestEntries>
                  <Automatic-Module-Name>org.admm.core.contract</Automatic-Module-Name>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
