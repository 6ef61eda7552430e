<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tacit</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>dev.tacit.stats</artifactId>
  <description>Weighted moments, resampling, Pareto k, R-hat and effective sample size</description>

  <dependencies>
    <dependency>
      <groupId>dev.tacit</groupId>
      <artifactId>dev.tacit.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tacit</groupId>
      <artifactId>dev.tacit.math</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
