/**
 * Internal: reading, writing and editing .env files.
 */
@NullMarked
package dev.liveconf.format.dotenv;

import org.jspecify.annotations.NullMarked;
