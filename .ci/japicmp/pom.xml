<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.admm</groupId>
  <artifactId>admm-japicmp</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Compares the jar ${new} with the jar ${old}, and writes its report to ${report}.</description>

  <build>
    <directory>${report}</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${old}</path></file></oldVersion>
          <newVersion><file><path>${new}</path></file></newVersion>
          <parameter>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <skipPomModules>false</skipPomModules>
            <excludes>
              <exclude>org.admm.*.internal</exclude>
              <!-- Nested in a package-private interface, so it is marked public but no program can name it. -->
              <exclude>org.admm.phev.trip.TripModel$Planned</exclude>
            </excludes>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
