<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tacit</groupId>
    <artifactId>tacit</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>
  <description>Benchmarks beside a native baseline. The build compiles and checks them, and benchmarks/run runs them</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <tacit.failOnWarning>false</tacit.failOnWarning>
    <!-- Quadrature and the emulator need the optimising compiler. -->
    <argLine>-XX:+UseSerialGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tacit</groupId>
      <artifactId>features</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- What benchmarks/run needs beside the bundles that ship. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <outputDirectory>${project.build.directory}/tools</outputDirectory>
          <artifactItems>
            <item><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId></item>
            <item><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></item>
            <item><groupId>net.sf.jopt-simple</groupId><artifactId>jopt-simple</artifactId><version>5.0.4</version></item>
            <item><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version></item>
            <item><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId></item>
          </artifactItems>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
