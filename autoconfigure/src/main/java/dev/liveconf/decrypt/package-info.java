/**
 * Internal: other libraries' decryption, as part of a transaction.
 */
@NullMarked
package dev.liveconf.decrypt;

import org.jspecify.annotations.NullMarked;
