/**
 * Internal: the documents of a parsed file, and their property sources.
 */
@NullMarked
package dev.liveconf.load.document;

import org.jspecify.annotations.NullMarked;
