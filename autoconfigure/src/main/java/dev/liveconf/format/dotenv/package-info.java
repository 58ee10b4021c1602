/**
 * Internal, not API: .env files.
 */
@NullMarked
package dev.liveconf.format.dotenv;

import org.jspecify.annotations.NullMarked;
