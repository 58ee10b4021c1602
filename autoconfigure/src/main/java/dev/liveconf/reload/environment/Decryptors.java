package dev.liveconf.reload.environment;

import java.util.List;
import java.util.function.Predicate;

import org.springframework.core.env.PropertySource;

/**
 * The decryptors of one application, as one.
 *
 * @param all the decryptors, in the order in which their libraries work at start-up
 */
public record Decryptors(List<Decryptor> all) implements Decryptor {

	@Override
	public List<PropertySource<?>> decrypt(List<PropertySource<?>> sources, Predicate<PropertySource<?>> readable) {
		List<PropertySource<?>> result = sources;
		for (Decryptor decryptor : this.all) {
			result = decryptor.decrypt(result, readable);
		}
		return result;
	}

	@Override
	public List<PropertySource<?>> toInstall(List<PropertySource<?>> sources, List<PropertySource<?>> decrypted,
			List<PropertySource<?>> running) {
		List<PropertySource<?>> result = sources;
		for (Decryptor decryptor : this.all) {
			result = decryptor.toInstall(result, decrypted, running);
		}
		return result;
	}

	@Override
	public PropertySource<?> unwrap(PropertySource<?> source) {
		PropertySource<?> result = source;
		for (Decryptor decryptor : this.all) {
			result = decryptor.unwrap(result);
		}
		return result;
	}

	@Override
	public boolean adds(PropertySource<?> source) {
		return this.all.stream().anyMatch((decryptor) -> decryptor.adds(source));
	}

}
