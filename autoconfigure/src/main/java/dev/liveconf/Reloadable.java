package dev.liveconf;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a {@code @ConfigurationProperties} bean follow reloads wherever it is injected.
 * The bean becomes a proxy that sends each call to the current instance, so the class and
 * its methods must not be final, and its setters throw.
 * <p>
 * Two calls may see two generations. Inject {@link Live} where values must agree.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.TYPE, ElementType.METHOD })
public @interface Reloadable {

}
