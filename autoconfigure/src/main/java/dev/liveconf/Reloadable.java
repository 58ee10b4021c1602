package dev.liveconf;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a bean follow reloads. The container builds a new instance whenever something
 * that the last one read has changed, and it takes over when the reload commits. If
 * building fails, the reload is rejected. The replaced instance is destroyed once
 * {@code liveconf.close-delay} has passed and its work is done.
 * <p>
 * What is injected is a proxy, which sends each call to the instance in force. Inject
 * {@link Live} for a type that is final, or where two calls must agree. If the bean or
 * one of its users cannot follow, the log says why, and its keys are reported as needing
 * a restart.
 * <p>
 * On a {@code @ConfigurationProperties} bean, the setters throw, and a {@code @Bean}
 * method runs only once.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.TYPE, ElementType.METHOD })
public @interface Reloadable {

}
