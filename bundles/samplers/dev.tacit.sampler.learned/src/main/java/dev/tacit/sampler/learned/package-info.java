/**
 * Implicit sampling whose map is learned from the model's runs.
 *
 * <ol>
 *   <li>Take over the search's runs, and add some over the prior and about the minima ({@code RunDesign}).
 *   <li>Interpolate the outputs ({@code EmulatorFitter}), and temper particles to that posterior ({@code EmulatorSurvey}).
 *   <li>Run the model at its draws, which tests it, and furthest from all runs, which teaches it. Repeat until two rounds
 *       in a row move little mass ({@code MapLearner}).
 *   <li>Draw with true weights ({@code LearnedMap}). A large weight among the first draws reopens the learning.
 * </ol>
 */
@NullMarked
package dev.tacit.sampler.learned;

import org.jspecify.annotations.NullMarked;
