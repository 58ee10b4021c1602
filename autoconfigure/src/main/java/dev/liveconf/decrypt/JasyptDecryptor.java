package dev.liveconf.decrypt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

import com.ulisesbocchio.jasyptspringboot.EncryptablePropertyFilter;
import com.ulisesbocchio.jasyptspringboot.EncryptablePropertyResolver;
import com.ulisesbocchio.jasyptspringboot.EncryptablePropertySource;
import com.ulisesbocchio.jasyptspringboot.EncryptablePropertySourceConverter;
import com.ulisesbocchio.jasyptspringboot.configuration.EncryptablePropertyResolverConfiguration;
import dev.liveconf.load.configdata.ScratchEnvironment;
import dev.liveconf.load.document.VariablesPropertySource;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.HiddenOrigin;
import dev.liveconf.reload.environment.Decryptor;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.env.PropertySourceInfo;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.PropertyPlaceholderHelper;

/**
 * Decrypts jasypt's {@code ENC(...)} values with the application's own resolver. jasypt
 * wraps every source, and decrypts a value when it is read.
 */
public final class JasyptDecryptor implements Decryptor {

	private static final PropertyPlaceholderHelper PLACEHOLDERS = new PropertyPlaceholderHelper("${", "}", ":", '\\',
			true);

	private final BeanFactory beanFactory;

	private final List<String> skippedClasses;

	public JasyptDecryptor(BeanFactory beanFactory, Environment environment) {
		this.beanFactory = beanFactory;
		this.skippedClasses = List
			.of(environment.getProperty("jasypt.encryptor.skip-property-sources", String[].class, new String[0]));
	}

	@Override
	public List<PropertySource<?>> decrypt(List<PropertySource<?>> sources, Predicate<PropertySource<?>> readable) {
		List<PropertySource<?>> plain = sources.stream()
			.<PropertySource<?>>map((source) -> readable.test(source) ? unwrap(source) : source)
			.toList();
		ConfigurableEnvironment candidate = new ScratchEnvironment(plain);
		ConfigurationPropertySources.attach(candidate);
		return plain.stream()
			.<PropertySource<?>>map(
					(source) -> (readable.test(source) && !this.skippedClasses.contains(source.getClass().getName()))
							? decrypt(source, candidate) : source)
			.toList();
	}

	/**
	 * Return a copy of a source with its values decrypted, or the source if it has none
	 * to decrypt.
	 */
	private PropertySource<?> decrypt(PropertySource<?> source, ConfigurableEnvironment candidate) {
		EncryptablePropertyFilter filter = this.beanFactory
			.getBean(EncryptablePropertyResolverConfiguration.FILTER_BEAN_NAME, EncryptablePropertyFilter.class);
		Map<String, Object> values = new LinkedHashMap<>();
		boolean encrypted = false;
		for (String name : SourceContent.namesOf(source)) {
			Object value = source.getProperty(name);
			Origin origin = OriginLookup.getOrigin(source, name);
			Object decrypted = (value instanceof String text && filter.shouldInclude(source, name))
					? decrypt(text, origin, candidate) : null;
			encrypted |= decrypted != null;
			if (value != null) {
				values.put(name, (decrypted != null) ? decrypted : OriginTrackedValue.of(value, origin));
			}
		}
		if (!encrypted) {
			return source;
		}
		if (source instanceof SystemEnvironmentPropertySource) {
			String prefix = (source instanceof PropertySourceInfo info) ? info.getPrefix() : null;
			return new VariablesPropertySource(source.getName(), values, prefix);
		}
		return new OriginTrackedMapPropertySource(source.getName(), values, true);
	}

	/**
	 * Return a value decrypted, or {@code null} if it is not cipher text.
	 */
	private @Nullable OriginTrackedValue decrypt(String text, @Nullable Origin origin,
			ConfigurableEnvironment candidate) {
		try {
			String resolved = resolvePlaceholders(text, candidate);
			String decrypted = resolved.contains("${") ? resolved : resolver().resolvePropertyValue(resolved);
			return decrypted.equals(resolved) ? null
					: OriginTrackedValue.of(decrypted, new HiddenOrigin(origin, HiddenOrigin.Kind.DECRYPTED));
		}
		catch (RuntimeException ex) {
			return OriginTrackedValue.of(text, new HiddenOrigin(origin, HiddenOrigin.Kind.UNDECRYPTABLE));
		}
	}

	/**
	 * jasypt does this first, but in the running environment. A placeholder that is
	 * itself cipher text does not make this value so.
	 */
	private String resolvePlaceholders(String text, ConfigurableEnvironment candidate) {
		try {
			return PLACEHOLDERS.replacePlaceholders(text, (key) -> {
				Object value = candidate.getPropertySources()
					.stream()
					.map((source) -> source.getProperty(key))
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
				return (value instanceof String plain && !plain.contains("${")) ? resolver().resolvePropertyValue(plain)
						: Objects.toString(value, null);
			});
		}
		catch (RuntimeException ex) {
			// The fault is reported for the key that has it.
			return "${}";
		}
	}

	private EncryptablePropertyResolver resolver() {
		return this.beanFactory.getBean(EncryptablePropertyResolverConfiguration.RESOLVER_BEAN_NAME,
				EncryptablePropertyResolver.class);
	}

	@Override
	public List<PropertySource<?>> toInstall(List<PropertySource<?>> sources, List<PropertySource<?>> decrypted,
			List<PropertySource<?>> running) {
		List<PropertySource<?>> result = new ArrayList<>();
		for (PropertySource<?> source : sources) {
			int index = running.indexOf(source);
			PropertySource<?> installed = (index >= 0 && unwrap(running.get(index)) == unwrap(source))
					? running.get(index) : null;
			if (installed instanceof EncryptablePropertySource<?> wrapper
					&& hasCipherTextWithPlaceholder(unwrap(source), decrypted)) {
				wrapper.refresh();
			}
			result.add((installed != null) ? installed
					: this.beanFactory.getBean(EncryptablePropertySourceConverter.class).makeEncryptable(source));
		}
		return result;
	}

	/**
	 * A wrapper remembers such a value, although what the placeholder stands for may have
	 * changed.
	 */
	private static boolean hasCipherTextWithPlaceholder(PropertySource<?> source, List<PropertySource<?>> decrypted) {
		int index = decrypted.indexOf(source);
		return index >= 0 && Stream.of(SourceContent.namesOf(source))
			.anyMatch((name) -> OriginLookup.getOrigin(decrypted.get(index), name) instanceof HiddenOrigin
					&& String.valueOf(source.getProperty(name)).contains("${"));
	}

	@Override
	public PropertySource<?> unwrap(PropertySource<?> source) {
		if (!(source instanceof EncryptablePropertySource<?> wrapper)) {
			return source;
		}
		// Asked for its delegate, an AOP proxy would answer with itself.
		return unwrap((AopProxyUtils.getSingletonTarget(source) instanceof PropertySource<?> target) ? target
				: wrapper.getDelegate());
	}

}
