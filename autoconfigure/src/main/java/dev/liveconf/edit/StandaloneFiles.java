package dev.liveconf.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.key.KeyPatterns;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretConverter;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.format.FileFormats;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Condition;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceStack;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.ClassUtils;

/**
 * Loads and writes objects without an application.
 */
public final class StandaloneFiles {

	private StandaloneFiles() {
	}

	public static <T> T load(Class<T> type, List<Path> paths) {
		ConfigurableEnvironment environment = new StandardEnvironment();
		List<PropertySource<?>> files = new ArrayList<>();
		List<FileError> errors = new ArrayList<>();
		for (Path path : paths) {
			ConfigFile file = FileDocuments.readFile(path);
			ParsedFile parsed = FileFormats.standaloneParserFor(file)
				.parse("file " + files.size() + ": " + file.label(), file);
			errors.addAll(parsed.errors());
			parsed.propertySources()
				.stream()
				.filter((source) -> isActive(source, environment))
				.forEach((source) -> files.add(0, source));
		}
		// The environment fills placeholders, and overrides nothing.
		List<PropertySource<?>> sources = new ArrayList<>(files);
		sources.add(new RandomValuePropertySource());
		PropertiesTypes types = PropertiesTypes.of(type);
		EffectiveValues values = new EffectiveValues(
				new SourceStack(sources, files, List.of(), types, null).withPlaceholdersFrom(environment));
		ProblemCollector problems = new ProblemCollector(values);
		problems.addAll(errors);
		Object bound = bind(types.iterator().next(), problems);
		if (bound == null || problems.hasErrors()) {
			throw ProblemReport.invalid(problems.list());
		}
		return type.cast(bound);
	}

	private static boolean isActive(PropertySource<?> source, Environment environment) {
		String[] profiles = new Binder(ConfigurationPropertySources.from(source))
			.bind(Condition.ACTIVATE + Condition.ON_PROFILE, String[].class)
			.orElse(null);
		return profiles == null || environment.matchesProfiles(profiles);
	}

	private static @Nullable Object bind(PropertiesType type, ProblemCollector problems) {
		try (GenericApplicationContext context = new GenericApplicationContext()) {
			ApplicationConversionService conversions = new ApplicationConversionService();
			conversions.addConverter(new SecretConverter());
			context.getBeanFactory().setConversionService(conversions);
			context.refresh();
			PropertiesInstantiator instantiator = new PropertiesInstantiator(context.getBeanFactory());
			return new ConfigChecker(context, instantiator, new ConfigurationMetadata(context.getClassLoader()),
					new ReaderIndex(context.getBeanFactory(), () -> PropertiesTypes.NONE, instantiator,
							new CreationLog(), () -> EffectiveValues.of(List.of())))
				.bindStandalone(type, problems);
		}
	}

	public static void write(Object object, Path path) {
		PropertiesTypes types = (object instanceof Map) ? PropertiesTypes.NONE
				: PropertiesTypes.of(ClassUtils.getUserClass(object));
		KeyPath prefix = types.stream().map(PropertiesType::prefix).findFirst().orElse(KeyPath.ROOT);
		ObjectFlattener settings = new ObjectFlattener(object, prefix);
		ConfigFileWriter.forFile(path, types)
			.write(List.of(settings.document()), WriteOptions.NONE, path, settings.holdsSecret()
					? new SecretPolicy(KeyPatterns.of(List.of("*")), KeyPatterns.NONE) : SecretPolicy.DEFAULT);
	}

}
