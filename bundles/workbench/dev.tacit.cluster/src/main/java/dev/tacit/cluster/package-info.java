/** Runs a study's tasks on other machines, over Apache Ignite's compute grid. */
@NullMarked
package dev.tacit.cluster;

import org.jspecify.annotations.NullMarked;
