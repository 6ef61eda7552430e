/** The side that has the study, and deals its tasks out to workers. */
@NullMarked
package dev.tacit.cluster.driver;

import org.jspecify.annotations.NullMarked;
