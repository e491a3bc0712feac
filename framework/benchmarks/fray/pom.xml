<?xml version="1.0" encoding="UTF-8"?>
<!-- Not part of the build. The benchmark "fray" runs this file once, to fetch Fray into target/. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.heddle</groupId>
  <artifactId>heddle-benchmarks-fray</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <properties>
    <fray.version>0.9.2</fray.version>
    <fray.platform>linux-x8664</fray.platform>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pastalab.fray</groupId>
      <artifactId>fray-core</artifactId>
      <version>${fray.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pastalab.fray.instrumentation</groupId>
      <artifactId>fray-instrumentation-jdk</artifactId>
      <version>${fray.version}</version>
    </dependency>
    <dependency>
      <groupId>org.pastalab.fray</groupId>
      <artifactId>fray-jvmti-${fray.platform}</artifactId>
      <version>${fray.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
          <stripVersion>true</stripVersion>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
