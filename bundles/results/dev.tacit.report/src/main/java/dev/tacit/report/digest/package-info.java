/** What the report works out from the draws. */
@NullMarked
package dev.tacit.report.digest;

import org.jspecify.annotations.NullMarked;
