/** What every provider shares: settings, tables, its context and the errors it may raise. Arrays that cross the API are shared, not copied, and neither side changes them afterwards. */
@Export
@NullMarked
@Version("1.0.0")
package dev.tacit.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
