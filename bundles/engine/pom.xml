<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-engine</artifactId>
  <description>Finds plug-ins, checks settings, prepares and runs slices, and records provenance.</description>

  <dependencies>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-coils</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-io-arrays</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-sampling</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-solver-zero-filled</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-dicom-samples</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
