package dev.liveconf.autoconfigure;

import java.util.List;
import java.util.Map;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.context.properties.bind.BindableRuntimeHintsRegistrar;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * What a native image needs of liveconf's own. The application's properties types are
 * added by {@link PropertiesTypesAotProcessor}.
 */
final class LiveConfRuntimeHints implements RuntimeHintsRegistrar {

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		hints.resources()
			.registerPattern("dev/liveconf/actuate/page.*")
			.registerPattern("META-INF/spring-configuration-metadata.json");
		hints.reflection().registerType(Secret.class, MemberCategory.INVOKE_PUBLIC_METHODS);
		hints.proxies().registerJdkProxy(Map.class, ConfigurableEnvironment.class);
		for (String name : List.of("format.hocon.HoconQuantity", "model.check.ExistingFileValidator",
				"model.check.ExistingDirectoryValidator")) {
			hints.reflection()
				.registerType(TypeReference.of("dev.liveconf." + name), MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS,
						MemberCategory.INVOKE_PUBLIC_METHODS);
		}
		hints.reflection().registerTypeIfPresent(classLoader, "com.typesafe.config.ConfigFactory");
		BindableRuntimeHintsRegistrar.forTypes(SslProperties.class).registerHints(hints, classLoader);
	}

}
