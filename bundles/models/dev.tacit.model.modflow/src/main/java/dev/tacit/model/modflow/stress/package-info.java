/** The values of the stress packages in each time step, from lists, arrays and time series. */
@NullMarked
package dev.tacit.model.modflow.stress;

import org.jspecify.annotations.NullMarked;
