<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-batch</artifactId>
  <description>Resumable batches, on one machine or a Slurm cluster.</description>

  <dependencies>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-commands</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-io-arrays</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-io-dicom</artifactId>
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
          <!-- Commons CSV is embedded with what it reaches, which spares the release three bundles. -->
          <bnd><![CDATA[
            Bundle-SymbolicName: org.ktcs.batch
            Import-Package: org.ktcs.*, picocli, !*
            -conditionalpackage: org.apache.commons.*
            -noimportjava: true
            -noextraheaders: true
            -reproducible: true
          ]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
