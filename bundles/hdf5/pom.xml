<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-hdf5</artifactId>
  <description>jhdf, with the guards that the readers of HDF5 files share, and the arrays in such files.</description>

  <properties>
    <jhdf.version>0.13.0</jhdf.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ktcs</groupId>
      <artifactId>ktcs-io-arrays</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>${jhdf.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.20.0</version>
    </dependency>
    <dependency>
      <groupId>com.ning</groupId>
      <artifactId>compress-lzf</artifactId>
      <version>1.2.0</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- jhdf is embedded with what it reaches, apart from the LZ4 filter's library, which has native code. -->
          <bnd><![CDATA[
            Bundle-SymbolicName: org.ktcs.hdf5
            Import-Package: org.ktcs.*, org.slf4j, !*
            Export-Package: io.jhdf.api;io.jhdf.dataset;io.jhdf.object.datatype;version=${jhdf.version};-noimport:=true
            -fixupmessages: "private references";is:=ignore
            -conditionalpackage: io.jhdf.*, org.apache.commons.lang3.*, com.ning.compress.*
            -noimportjava: true
            -noextraheaders: true
            -reproducible: true
          ]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
