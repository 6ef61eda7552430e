/** What users give in map coordinates: expressions in x and y, rasters and polygons. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
@Version("1.0.0")
package dev.tacit.spatial;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
