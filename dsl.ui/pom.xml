<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tacet</groupId>
    <artifactId>tacet-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tacet-dsl-ui</artifactId>
  <packaging>pom</packaging>
  <description>The Eclipse plug-in, its update site, and its test in a real workbench.</description>

  <modules>
    <module>plugin</module>
    <module>site</module>
  </modules>

  <properties>
    <swt.version>3.125.0</swt.version>
    <!-- SWT's API is the same everywhere. Only the workbench test runs this jar's code. -->
    <swt.arch>x86_64</swt.arch>
  </properties>

  <!-- The versions are those of Eclipse 2024-03, the oldest that the plug-in runs in. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.eclipse.platform</groupId>
        <artifactId>org.eclipse.ui.editors</artifactId>
        <version>3.17.200</version>
        <!-- Its POM is invalid outside Eclipse's own build, and its classes are in the next jar. -->
        <exclusions>
          <exclusion>
            <groupId>org.eclipse.platform</groupId>
            <artifactId>org.eclipse.swt</artifactId>
          </exclusion>
        </exclusions>
      </dependency>
      <dependency>
        <groupId>org.eclipse.platform</groupId>
        <artifactId>org.eclipse.swt.gtk.linux.${swt.arch}</artifactId>
        <version>${swt.version}</version>
        <exclusions>
          <exclusion>
            <groupId>*</groupId>
            <artifactId>*</artifactId>
          </exclusion>
        </exclusions>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <profiles>
    <profile>
      <id>arm</id>
      <activation>
        <os>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <swt.arch>aarch64</swt.arch>
      </properties>
    </profile>
    <profile>
      <id>external</id>
      <modules>
        <module>workbench</module>
      </modules>
    </profile>
  </profiles>
</project>
