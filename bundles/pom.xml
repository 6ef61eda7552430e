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
    <module>public/dev.tacit.api</module>
    <module>public/dev.tacit.testkit</module>

    <module>workbench/dev.tacit.cli</module>
    <module>workbench/dev.tacit.cluster</module>
    <module>workbench/dev.tacit.commands</module>
    <module>workbench/dev.tacit.core</module>
    <module>workbench/dev.tacit.deploy</module>
    <module>workbench/dev.tacit.io</module>
    <module>workbench/dev.tacit.serve</module>
    <module>workbench/dev.tacit.shell</module>
    <module>workbench/dev.tacit.store</module>

    <module>results/dev.tacit.export</module>
    <module>results/dev.tacit.paper</module>
    <module>results/dev.tacit.report</module>
    <module>results/dev.tacit.worth</module>

    <module>models/dev.tacit.model.command</module>
    <module>models/dev.tacit.model.darcy</module>
    <module>models/dev.tacit.model.modflow</module>
    <module>models/dev.tacit.model.pest</module>
    <module>models/dev.tacit.umbridge</module>

    <module>priors/dev.tacit.noise.poisson</module>
    <module>priors/dev.tacit.noise.student</module>
    <module>priors/dev.tacit.noise.ar1</module>
    <module>priors/dev.tacit.prior.joint</module>
    <module>priors/dev.tacit.noise.normal</module>
    <module>priors/dev.tacit.prior.independent</module>
    <module>priors/dev.tacit.prior.kl</module>
    <module>priors/dev.tacit.prior.zoned</module>

    <module>search/dev.tacit.optimizer.gaussnewton</module>
    <module>search/dev.tacit.hessian</module>
    <module>search/dev.tacit.optimizer.bfgs</module>

    <module>samplers/dev.tacit.sampler.subspace</module>
    <module>samplers/dev.tacit.sampler.learned</module>
    <module>samplers/dev.tacit.sampler.auto</module>
    <module>samplers/dev.tacit.sampler.ensemble</module>
    <module>samplers/dev.tacit.sampler.ismap</module>
    <module>samplers/dev.tacit.sampler.laplace</module>
    <module>samplers/dev.tacit.sampler.linear</module>
    <module>samplers/dev.tacit.sampler.metropolis</module>
    <module>samplers/dev.tacit.sampler.multilevel</module>
    <module>samplers/dev.tacit.sampler.newton</module>
    <module>samplers/dev.tacit.sampler.nuts</module>
    <module>samplers/dev.tacit.sampler.pcn</module>
    <module>samplers/dev.tacit.sampler.random</module>
    <module>samplers/dev.tacit.sampler.smc</module>
    <module>samplers/dev.tacit.sampler.symmetrized</module>

    <module>solvers/dev.tacit.solver.bddc</module>
    <module>solvers/dev.tacit.solver.direct</module>
    <module>solvers/dev.tacit.solver.frontal</module>
    <module>solvers/dev.tacit.solver.simd</module>

    <module>libraries/dev.tacit.dense</module>
    <module>libraries/dev.tacit.likelihood</module>
    <module>libraries/dev.tacit.ejml</module>
    <module>libraries/dev.tacit.files</module>
    <module>libraries/dev.tacit.maps</module>
    <module>libraries/dev.tacit.math</module>
    <module>libraries/dev.tacit.mcmc</module>
    <module>libraries/dev.tacit.model.external</module>
    <module>libraries/dev.tacit.pest</module>
    <module>libraries/dev.tacit.plot</module>
    <module>libraries/dev.tacit.sampling</module>
    <module>libraries/dev.tacit.sparse</module>
    <module>libraries/dev.tacit.spatial</module>
    <module>libraries/dev.tacit.spectral</module>
    <module>libraries/dev.tacit.stats</module>
    <module>libraries/dev.tacit.umbridge.protocol</module>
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
