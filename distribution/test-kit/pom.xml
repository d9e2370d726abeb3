<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-distribution</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-test-kit</artifactId>
  <description>Contract tests and fixtures for authors of plug-ins.</description>

  <dependencies>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>
</project>
