/**
 * Internal: wording what is wrong with a value, with its origin and no secret.
 */
@NullMarked
package dev.liveconf.model.problem;

import org.jspecify.annotations.NullMarked;
