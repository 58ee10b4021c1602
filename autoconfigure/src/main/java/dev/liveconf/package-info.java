/**
 * The liveconf API: live configuration, reloads and their results.
 */
@NullMarked
package dev.liveconf;

import org.jspecify.annotations.NullMarked;
