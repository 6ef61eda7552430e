<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tacit</groupId>
    <artifactId>tacit</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>features</artifactId>
  <packaging>pom</packaging>
  <description>Resolves each .bndrun file into a folder of bundles</description>

  <!-- What the resolver may choose from, with all that it depends on. The .bndrun files say what ships. -->
  <dependencies>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.framework</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.gogo.command</artifactId><version>1.1.2</version></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.scr</artifactId><version>2.2.12</version></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.util.function</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.util.promise</artifactId></dependency>

    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.cluster</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.core</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.export</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.hessian</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.model.command</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.model.darcy</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.optimizer.bfgs</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.paper</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.prior.independent</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.prior.kl</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.prior.zoned</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.report</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.auto</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.ismap</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.laplace</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.linear</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.metropolis</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.multilevel</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.newton</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.nuts</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.pcn</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.random</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.smc</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.sampler.symmetrized</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.shell</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.solver.bddc</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.solver.direct</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.solver.simd</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.tacit</groupId><artifactId>dev.tacit.umbridge</artifactId><version>${project.version}</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Drops the bundles that an earlier build chose. -->
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-export-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <configuration>
          <resolve>true</resolve>
          <failOnChanges>false</failOnChanges>
          <reportOptional>false</reportOptional>
          <bundlesOnly>true</bundlesOnly>
          <attach>false</attach>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>export</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
