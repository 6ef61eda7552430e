/** Contract tests for plug-ins, as JUnit 5 base classes, and stand-ins for the workbench that need no framework. */
@Export
@NullMarked
@Version("1.0.0")
package dev.tacit.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
