<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The launcher, the release, and the tests and benchmarks of the whole product.</description>

  <modules>
    <module>launcher</module>
    <module>release</module>
    <module>end-to-end</module>
    <module>test-support</module>
    <module>test-kit</module>
    <module>benchmarks</module>
  </modules>
</project>
