package dev.liveconf.compatibility.shape;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.context.annotation.Configuration;

/**
 * One way of using a bean. The annotated class is a configuration that is
 * {@link Observed}, and whose beans read the key {@code v}. The edit changes that from 1
 * to 2.
 */
@Configuration(proxyBeanMethods = false)
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface Shape {

	/**
	 * The setting of a shape that plain Spring does not set up under lazy initialization.
	 */
	String EAGER = "spring.main.lazy-initialization=false";

	/**
	 * A part of the line with which the log says why the bean does not follow. Without
	 * one, it must follow.
	 */
	String listed() default "";

	/**
	 * The modules of Boot that are auto-configured, besides its core.
	 */
	BootModule[] with() default {};

	String[] settings() default {};

}
