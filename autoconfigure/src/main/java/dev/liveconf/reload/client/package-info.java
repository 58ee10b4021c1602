/**
 * Makes the beans of libraries reloadable: Boot's clients, and those that the application
 * names.
 */
@NullMarked
package dev.liveconf.reload.client;

import org.jspecify.annotations.NullMarked;
