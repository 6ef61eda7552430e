<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tacit</groupId>
    <artifactId>tacit</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>dev.tacit.api</module>
    <module>dev.tacit.cli</module>
    <module>dev.tacit.core</module>
    <module>dev.tacit.cluster</module>
    <module>dev.tacit.ejml</module>
    <module>dev.tacit.export</module>
    <module>dev.tacit.hessian</module>
    <module>dev.tacit.io</module>
    <module>dev.tacit.maps</module>
    <module>dev.tacit.mcmc</module>
    <module>dev.tacit.model.command</module>
    <module>dev.tacit.model.darcy</module>
    <module>dev.tacit.model.external</module>
    <module>dev.tacit.optimizer.bfgs</module>
    <module>dev.tacit.paper</module>
    <module>dev.tacit.plot</module>
    <module>dev.tacit.prior.independent</module>
    <module>dev.tacit.prior.kl</module>
    <module>dev.tacit.prior.zoned</module>
    <module>dev.tacit.report</module>
    <module>dev.tacit.sampler.auto</module>
    <module>dev.tacit.sampler.ismap</module>
    <module>dev.tacit.sampler.laplace</module>
    <module>dev.tacit.sampler.linear</module>
    <module>dev.tacit.sampler.metropolis</module>
    <module>dev.tacit.sampler.multilevel</module>
    <module>dev.tacit.sampler.newton</module>
    <module>dev.tacit.sampler.nuts</module>
    <module>dev.tacit.sampler.pcn</module>
    <module>dev.tacit.sampler.random</module>
    <module>dev.tacit.sampler.smc</module>
    <module>dev.tacit.sampler.symmetrized</module>
    <module>dev.tacit.shell</module>
    <module>dev.tacit.solver.bddc</module>
    <module>dev.tacit.solver.direct</module>
    <module>dev.tacit.solver.frontal</module>
    <module>dev.tacit.solver.simd</module>
    <module>dev.tacit.spatial</module>
    <module>dev.tacit.spectral</module>
    <module>dev.tacit.stats</module>
    <module>dev.tacit.store</module>
    <module>dev.tacit.testkit</module>
    <module>dev.tacit.umbridge</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <extensions>true</extensions>
        <configuration>
          <!-- Only packages marked @Export leave a bundle. A bundle's own bnd.bnd adds to this. -->
          <bnd><![CDATA[
            Import-Package: !org.jspecify.*, *
            -noextraheaders: true
            -savemanifest: ${project.build.directory}/MANIFEST.MF
            -removeheaders: Private-Package, Bundle-Developers, Bundle-SCM
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
