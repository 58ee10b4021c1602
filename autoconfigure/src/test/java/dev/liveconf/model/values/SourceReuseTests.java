package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

import dev.liveconf.load.session.SourceContent;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.Shop;
import org.junit.jupiter.api.Test;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.PropertySource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A reload takes over the work on the files and keys that an edit has left alone. Its
 * values must be those that a start works out from nothing.
 */
class SourceReuseTests {

	private static final List<String> KEYS = List.of("shop.max-items", "shop.maxItems", "shop.greeting",
			"shop.hosts[0]", "shop.password", "other.some-key", "other.some_key", "other.map[a.b]");

	@Test
	void valuesThatReuseEarlierWorkEqualThoseThatDoNot() {
		Random random = new Random(28);
		PropertiesTypes types = PropertiesTypes.of(Shop.class);
		List<PropertySource<?>> sources = new ArrayList<>(
				List.of(source("high", KEYS, random), source("low", KEYS, random)));
		SourceStack earlier = null;
		for (int edit = 0; edit < 500; edit++) {
			int edited = random.nextInt(sources.size());
			PropertySource<?> former = sources.get(edited);
			List<String> keys = random.nextBoolean() ? List.of(SourceContent.namesOf(former))
					: KEYS.stream().filter((key) -> random.nextBoolean()).toList();
			sources.set(edited, source(former.getName(), keys, random));
			earlier = new SourceStack(sources, sources, List.of(), types, earlier);
			EffectiveValues reused = new EffectiveValues(earlier);
			EffectiveValues fresh = new EffectiveValues(new SourceStack(sources, sources, List.of(), types, null));
			assertThat(describe(reused)).isEqualTo(describe(fresh));
			assertThat(reused.fingerprint()).isEqualTo(fresh.fingerprint());
			assertThat(bindAll(earlier.binder()))
				.isEqualTo(bindAll(new Binder(ConfigurationPropertySources.from(sources))));
		}
	}

	private static PropertySource<?> source(String name, List<String> keys, Random random) {
		Map<String, Object> values = new LinkedHashMap<>();
		keys.forEach((key) -> values.put(key, "" + random.nextInt(3)));
		return new OriginTrackedMapPropertySource(name, values, true);
	}

	private static List<String> describe(EffectiveValues values) {
		return values.all()
			.stream()
			.map((value) -> value.name() + "=" + value.shown() + " from " + value.winner().source().getName())
			.toList();
	}

	private static Map<String, Object> bindAll(Binder binder) {
		return binder.bindOrCreate("", Bindable.mapOf(String.class, Object.class));
	}

}
