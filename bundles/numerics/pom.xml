<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-numerics</artifactId>
  <description>FFT, small dense algebra, proximal maps and the encoding operator.</description>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.visnow</groupId>
      <artifactId>JLargeArrays</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-zdense</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- JTransforms is no bundle, so the packages that it reaches are embedded. -->
          <bnd><![CDATA[
            Bundle-SymbolicName: org.ktcs.numerics
            Import-Package: org.ktcs.*, sun.misc;resolution:=optional, !*
            -conditionalpackage: org.jtransforms.*, org.visnow.*, org.apache.commons.math3.*
            -noimportjava: true
            -noextraheaders: true
            -reproducible: true
          ]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
