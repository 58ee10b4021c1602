/**
 * Internal, not API: element-style XML.
 */
@NullMarked
package dev.liveconf.format.xml;

import org.jspecify.annotations.NullMarked;
