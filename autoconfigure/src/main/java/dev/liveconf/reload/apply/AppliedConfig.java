package dev.liveconf.reload.apply;

import org.springframework.boot.context.properties.bind.Binder;

/**
 * The configuration that a participant's running thing was set up from. A value that fits
 * neither binder was set by something else, such as a customizer.
 * <p>
 * The two differ only after a commit step has failed, which may have applied a part.
 * While the participant's entry is off, both have the values of start-up.
 *
 * @param last the configuration that was last applied in full
 * @param wanted the configuration that it should have now
 */
record AppliedConfig(Binder last, Binder wanted) {

}
