/**
 * An iterative ensemble smoother: randomised maximum likelihood with a regressed Jacobian. A member keeps a prior draw x
 * and a noise draw d. Each iteration runs all members, regresses their whitened residuals r on theta to get J, and sets
 *
 * <pre>theta = x - J^+ S (S + b I + C)^-1 (r - d + J (x - theta))</pre>
 *
 * S is the members' covariance of J x, and C that of what the regression leaves. The damping b starts from the prior's
 * misfit, and then follows the error with which the last update foresaw the residuals.
 */
@NullMarked
package dev.tacit.sampler.ensemble;

import org.jspecify.annotations.NullMarked;
