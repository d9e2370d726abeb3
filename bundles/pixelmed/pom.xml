<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ktcs</groupId>
    <artifactId>ktcs-bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ktcs-pixelmed</artifactId>
  <description>The data set and network packages of the PixelMed DICOM toolkit (BSD), as a bundle.</description>

  <properties>
    <pixelmed.installed>/usr/share/java/pixelmed.jar</pixelmed.installed>
    <pixelmed.fetched>${project.build.directory}/debian</pixelmed.fetched>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- PixelMed is not on Maven Central: take -Dpixelmed.jar, else the installed package, else fetch the package. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>unpack-pixelmed</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <!-- The first value that Ant gives a property stays. -->
                <condition property="source" value="${pixelmed.jar}">
                  <isset property="pixelmed.jar"/>
                </condition>
                <condition property="source" value="${pixelmed.installed}">
                  <available file="${pixelmed.installed}"/>
                </condition>
                <condition property="source" value="${pixelmed.fetched}/pixelmed.jar">
                  <available file="${pixelmed.fetched}/pixelmed.jar"/>
                </condition>
                <exec unless:set="source" executable="sh" failifexecutionfails="false">
                  <arg file="${project.basedir}/fetch-pixelmed"/>
                  <arg file="${pixelmed.fetched}"/>
                </exec>
                <property name="source" value="${pixelmed.fetched}/pixelmed.jar"/>
                <pathconvert property="jar">
                  <filelist dir="${maven.multiModuleProjectDirectory}">
                    <file name="${source}"/>
                  </filelist>
                </pathconvert>
                <fail message="No PixelMed jar at ${jar}. Install libpixelmed-java, or give -Dpixelmed.jar=FILE.">
                  <condition>
                    <not>
                      <available file="${jar}" type="file"/>
                    </not>
                  </condition>
                </fail>
                <unzip src="${jar}" dest="${project.build.outputDirectory}">
                  <patternset>
                    <include name="COPYRIGHT"/>
                    <include name="com/pixelmed/dicom/*.class"/>
                    <include name="com/pixelmed/dicom/elmdict*.xml"/>
                    <include name="com/pixelmed/network/*.class"/>
                    <include name="com/pixelmed/query/*.class"/>
                    <include name="com/pixelmed/slf4j/*.class"/>
                    <include name="com/pixelmed/utils/*.class"/>
                  </patternset>
                </unzip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- Only PixelMed's viewers, codecs, JSON, geometry and discovery need the packages that are left out. -->
          <bnd><![CDATA[
            Bundle-SymbolicName: org.ktcs.pixelmed
            Bundle-License: BSD-3-Clause
            -exportcontents: com.pixelmed.dicom, com.pixelmed.network, com.pixelmed.query, \
              com.pixelmed.slf4j, com.pixelmed.utils
            Import-Package: !com.pixelmed.*, !com.sun.media.*, !javax.jmdns, !javax.json.*, !javax.vecmath, \
              !javax.xml.bind, !org.apache.commons.*, *
            -fixupmessages: "private references";is:=ignore
            -noimportjava: true
            -noextraheaders: true
            -reproducible: true
          ]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
