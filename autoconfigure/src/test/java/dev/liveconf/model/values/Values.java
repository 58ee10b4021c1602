package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.Secret;
import dev.liveconf.model.type.PropertiesTypes;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

/** Makes effective values from short texts, without an application. */
final class Values {

	private Values() {
	}

	/**
	 * Return the values of sources that are divided by {@code >}, highest first. Each has
	 * entries such as {@code a=1}, divided by spaces. One that starts with {@code env}
	 * has variables.
	 */
	static EffectiveValues of(String text) {
		List<PropertySource<?>> all = new ArrayList<>();
		for (String source : text.split(">")) {
			Map<String, Object> entries = new LinkedHashMap<>();
			for (String entry : StringUtils.tokenizeToStringArray(source, " ")) {
				int equals = entry.indexOf('=');
				if (equals > 0) {
					entries.put(entry.substring(0, equals), entry.substring(equals + 1));
				}
			}
			all.add(source.strip().startsWith("env") ? new SystemEnvironmentPropertySource("systemEnvironment", entries)
					: new OriginTrackedMapPropertySource("file" + all.size(), entries, true));
		}
		List<PropertySource<?>> files = all.stream().filter(OriginTrackedMapPropertySource.class::isInstance).toList();
		return new EffectiveValues(new SourceStack(all, files, List.of(), PropertiesTypes.of(App.class), null));
	}

	static String describe(EffectiveValues values) {
		return values.all()
			.stream()
			.map((value) -> value.name() + "=" + value.shown())
			.collect(Collectors.joining(" "));
	}

	@ConfigurationProperties("app")
	record App(int maxSize, List<String> hosts, Map<String, String> labels, Secret pin, String url) {
	}

}
