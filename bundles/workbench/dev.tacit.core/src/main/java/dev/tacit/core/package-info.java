/** The workbench: opens studies, and runs their stages. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
@Version("0.1.0")
package dev.tacit.core;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
