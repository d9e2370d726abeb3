<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-bundles</artifactId>
  <packaging>pom</packaging>
  <description>The OSGi bundles of ktcs.</description>

  <modules>
    <module>numerics</module>
    <module>coils</module>
    <module>hdf5</module>
    <module>mat5</module>
    <module>io-ismrmrd</module>
    <module>solver-zero-filled</module>
    <module>priors</module>
    <module>solver-kt-cslds</module>
    <module>solver-master</module>
    <module>solver-l-plus-s</module>
    <module>solver-kt-sparse</module>
    <module>io-arrays</module>
    <module>report</module>
    <module>engine</module>
    <module>scaffold</module>
    <module>shell</module>
    <module>configuration</module>
    <module>picocli</module>
    <module>commands</module>
    <module>batch</module>
    <module>sampling</module>
    <module>estimators</module>
    <module>benchmark</module>
    <module>pixelmed</module>
    <module>dicom-file</module>
    <module>codec-jpeg2000</module>
    <module>io-dicom</module>
    <module>pacs</module>
    <module>node</module>
    <module>transforms</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-api</artifactId>
    </dependency>
  </dependencies>
</project>
