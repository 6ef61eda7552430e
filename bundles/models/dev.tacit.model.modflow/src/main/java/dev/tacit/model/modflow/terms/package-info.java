/** The discrete equations of each package, with their derivatives (Langevin and others 2017, USGS TM 6-A55). */
@NullMarked
package dev.tacit.model.modflow.terms;

import org.jspecify.annotations.NullMarked;
