package dev.liveconf.decrypt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import dev.liveconf.load.configdata.ScratchEnvironment;
import dev.liveconf.load.document.VariablesPropertySource;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigTrees;
import dev.liveconf.load.source.HiddenOrigin;
import dev.liveconf.reload.environment.Decryptor;
import dev.liveconf.reload.environment.RuntimeOverrides;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.cloud.bootstrap.encrypt.AbstractEnvironmentDecrypt;
import org.springframework.cloud.bootstrap.encrypt.DecryptEnvironmentPostProcessor;
import org.springframework.cloud.bootstrap.encrypt.KeyProperties;
import org.springframework.cloud.bootstrap.encrypt.TextEncryptorUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.PropertySources;
import org.springframework.security.crypto.encrypt.TextEncryptor;
import org.springframework.util.function.SingletonSupplier;

/**
 * Decrypts Spring Cloud's <code>{cipher}</code> values with its own post-processor, which
 * keeps them in one source above the others.
 */
public final class CipherDecryptor implements Decryptor {

	private static final String NAME = AbstractEnvironmentDecrypt.DECRYPTED_PROPERTY_SOURCE_NAME;

	private static final String PREFIX = AbstractEnvironmentDecrypt.ENCRYPTED_PROPERTY_PREFIX;

	/**
	 * The post-processor takes an application, and does nothing with it.
	 */
	private static final Supplier<SpringApplication> UNUSED = SingletonSupplier.of(() -> new SpringApplication());

	private final ConfigurableApplicationContext context;

	public CipherDecryptor(ConfigurableApplicationContext context) {
		this.context = context;
	}

	@Override
	public List<PropertySource<?>> decrypt(List<PropertySource<?>> sources, Predicate<PropertySource<?>> readable) {
		List<PropertySource<?>> result = new ArrayList<>(sources);
		int former = result.indexOf(PropertySource.named(NAME));
		result.removeIf(this::adds);
		// Spring Cloud has read all that stands below its source.
		List<PropertySource<?>> read = IntStream.range(0, result.size())
			.filter((i) -> readable.test(result.get(i)) || (former >= 0 && i >= former))
			.<PropertySource<?>>mapToObj(result::get)
			.toList();
		PropertySource<?> highest = read.stream().filter(CipherDecryptor::hasCipherText).findFirst().orElse(null);
		Map<String, Object> values = (highest != null) ? new PostProcessor(read).run(result) : Map.of();
		if (!values.isEmpty()) {
			result.add(Math.min((former >= 0) ? former : result.indexOf(firstOfStartup(read)), result.indexOf(highest)),
					new VariablesPropertySource(NAME, values, null));
		}
		return result;
	}

	/**
	 * Overrides stand above what start-up added.
	 */
	private static PropertySource<?> firstOfStartup(List<PropertySource<?>> read) {
		return read.stream().filter((source) -> !RuntimeOverrides.isOverride(source)).findFirst().orElse(read.get(0));
	}

	private static boolean hasCipherText(PropertySource<?> source) {
		for (String name : SourceContent.namesOf(source)) {
			Path file = ConfigTrees.fileOf(source, name);
			boolean absent = source instanceof ConfigTreePropertySource && (file == null || ConfigTrees.isLarge(file));
			if (!absent && String.valueOf(source.getProperty(name)).startsWith(PREFIX)) {
				return true;
			}
		}
		return false;
	}

	@Override
	public List<PropertySource<?>> toInstall(List<PropertySource<?>> sources, List<PropertySource<?>> decrypted,
			List<PropertySource<?>> running) {
		List<PropertySource<?>> result = new ArrayList<>(sources);
		result.removeIf(this::adds);
		int index = decrypted.indexOf(PropertySource.named(NAME));
		if (index >= 0) {
			int below = decrypted.stream()
				.skip(index + 1L)
				.mapToInt(result::indexOf)
				.filter((found) -> found >= 0)
				.findFirst()
				.orElse(0);
			result.add(below, decrypted.get(index));
		}
		return result;
	}

	@Override
	public boolean adds(PropertySource<?> source) {
		return source.getName().equals(NAME);
	}

	/**
	 * Spring Cloud's own steps, but a value that does not decrypt is noted and the others
	 * go on.
	 */
	private final class PostProcessor extends DecryptEnvironmentPostProcessor {

		private final List<PropertySource<?>> read;

		private final Set<String> failed = new HashSet<>();

		private final Map<String, Object> values = new LinkedHashMap<>();

		PostProcessor(List<PropertySource<?>> read) {
			this.read = read;
		}

		Map<String, Object> run(List<PropertySource<?>> all) {
			ConfigurableEnvironment environment = new ScratchEnvironment(all);
			ConfigurationPropertySources.attach(environment);
			if (TextEncryptorUtils.isLegacyBootstrap(environment)) {
				// The bootstrap context has the encryptor, which may be the application's
				// own.
				CipherDecryptor.this.context.getBeanProvider(KeyProperties.class)
					.ifUnique((key) -> setFailOnError(key.isFailOnError()));
				CipherDecryptor.this.context.getBeanProvider(TextEncryptor.class)
					.ifUnique((encryptor) -> decrypt(encryptor, environment.getPropertySources()));
			}
			else {
				postProcessEnvironment(environment, UNUSED.get());
			}
			return this.values;
		}

		@Override
		protected Map<String, Object> decrypt(TextEncryptor encryptor, PropertySources ignored) {
			super.decrypt(encryptor, new ScratchEnvironment(this.read).getPropertySources()).forEach((key, value) -> {
				PropertySource<?> source = this.read.stream()
					.filter((each) -> each instanceof EnumerablePropertySource && each.containsProperty(key))
					.findFirst()
					.orElseThrow();
				HiddenOrigin.Kind kind = this.failed.contains(key) ? HiddenOrigin.Kind.UNDECRYPTABLE
						: HiddenOrigin.Kind.DECRYPTED;
				this.values.put(key,
						OriginTrackedValue.of(value, new HiddenOrigin(OriginLookup.getOrigin(source, key), kind)));
			});
			return Map.of();
		}

		@Override
		protected String decrypt(TextEncryptor encryptor, String key, String original) {
			try {
				return encryptor.decrypt(original.substring(PREFIX.length()));
			}
			catch (RuntimeException ex) {
				if (isFailOnError()) {
					this.failed.add(key);
				}
				return "";
			}
		}

	}

}
