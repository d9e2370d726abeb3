<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-distribution</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-release</artifactId>
  <packaging>pom</packaging>
  <description>The product as a folder, target/ktcs, and as a zip.</description>

  <properties>
    <class.path.artifacts>ktcs-launcher.jar,org.apache.felix.framework.jar,slf4j-api.jar,slf4j-simple.jar</class.path.artifacts>
    <sdk.artifacts>ktcs-test-kit.jar</sdk.artifacts>
    <stage.only>false</stage.only>
  </properties>

  <!-- Exactly these are shipped, without what they depend on. All but those named above are bundles. -->
  <dependencies>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-launcher</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.framework</artifactId></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-test-kit</artifactId></dependency>

    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.scr</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.configadmin</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.metatype</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.gogo.runtime</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.gogo.command</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component</artifactId><version>1.5.1</version></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.log</artifactId><version>1.5.0</version></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.util.function</artifactId><version>1.2.0</version></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.util.promise</artifactId><version>1.3.0</version></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-picocli</artifactId><version>${project.version}</version></dependency>

    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-api</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-commands</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-engine</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-numerics</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-pixelmed</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-dicom-file</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-io-dicom</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-codec-jpeg2000</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-pacs</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-node</artifactId></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-sampling</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-solver-zero-filled</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-solver-kt-cslds</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-solver-master</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-solver-l-plus-s</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-solver-kt-sparse</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-priors</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-transforms</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-coils</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-estimators</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-benchmark</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-io-arrays</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-hdf5</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-mat5</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-report</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-io-ismrmrd</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-batch</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-dicom-samples</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-configuration</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-scaffold</artifactId></dependency>
    <dependency><groupId>org.ktcs</groupId><artifactId>ktcs-shell</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>clear</id>
            <phase>initialize</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${project.build.directory}/jars"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>assemble</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${project.basedir}/src/main/assemble.xml" dir="${project.basedir}" inheritRefs="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <includeScope>runtime</includeScope>
          <stripVersion>true</stripVersion>
          <silent>true</silent>
        </configuration>
        <executions>
          <execution>
            <id>jars</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <excludeTransitive>true</excludeTransitive>
              <outputDirectory>${project.build.directory}/jars</outputDirectory>
            </configuration>
          </execution>
          <!-- Embedding a library's classes leaves its licence behind, so licences come from the original jars. -->
          <execution>
            <id>licenses</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <skip>${stage.only}</skip>
              <includes>LICENSE*,COPYRIGHT*,META-INF/LICENSE*,META-INF/NOTICE*</includes>
              <excludeGroupIds>org.junit,org.opentest4j,org.apiguardian</excludeGroupIds>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <stripType>true</stripType>
              <outputDirectory>${project.build.directory}/licenses</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
