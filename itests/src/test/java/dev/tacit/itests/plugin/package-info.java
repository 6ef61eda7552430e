/** Classes that the tests pack into bundles of their own. */
@NullMarked
package dev.tacit.itests.plugin;

import org.jspecify.annotations.NullMarked;
