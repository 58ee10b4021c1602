package dev.liveconf.reload.environment;

import java.util.List;
import java.util.function.Predicate;

import dev.liveconf.load.source.HiddenOrigin;

import org.springframework.core.env.PropertySource;

/**
 * Does for a candidate's property sources what a library that decrypts values did for
 * those of start-up.
 */
public interface Decryptor {

	/**
	 * Return sources that give the values the application would read. A decrypted value
	 * has a {@link HiddenOrigin}, and so has one that cannot be decrypted.
	 * @param sources the sources, highest first
	 * @param readable tells the sources whose values may all be read. Any other may
	 * compute them on demand.
	 */
	List<PropertySource<?>> decrypt(List<PropertySource<?>> sources, Predicate<PropertySource<?>> readable);

	/**
	 * Return what to put into the environment.
	 * @param sources the sources, highest first
	 * @param decrypted what {@link #decrypt} gave for them
	 * @param running the sources that are there now
	 */
	List<PropertySource<?>> toInstall(List<PropertySource<?>> sources, List<PropertySource<?>> decrypted,
			List<PropertySource<?>> running);

	/**
	 * Return the source that the library has wrapped, or else the given one.
	 */
	default PropertySource<?> unwrap(PropertySource<?> source) {
		return source;
	}

	/**
	 * Return whether the library adds a source to hold what it has decrypted.
	 */
	default boolean adds(PropertySource<?> source) {
		return false;
	}

}
