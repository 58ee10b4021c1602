package dev.liveconf.model.type;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.function.SingletonSupplier;

/**
 * The configuration metadata on the class path. It is read when first needed, which for a
 * correct configuration is usually never.
 */
public final class ConfigurationMetadata {

	private static final Log logger = LogFactory.getLog(ConfigurationMetadata.class);

	private static final String LOCATION = "classpath*:META-INF/spring-configuration-metadata.json";

	private final @Nullable ClassLoader classLoader;

	private final Supplier<Content> content = SingletonSupplier.of(this::load);

	public ConfigurationMetadata(@Nullable ClassLoader classLoader) {
		this.classLoader = classLoader;
	}

	public @Nullable Item get(KeyId id) {
		return this.content.get().items().get(id);
	}

	/**
	 * Return the property that a key is, or is an entry or item of.
	 */
	public @Nullable Item covering(KeyId id) {
		Item item = get(id);
		if (item != null) {
			return item;
		}
		for (KeyId ancestor : id.ancestors()) {
			Item outer = get(ancestor);
			if (outer != null && outer.isAggregate()) {
				return outer;
			}
		}
		return null;
	}

	public Collection<Item> items() {
		return this.content.get().items().values();
	}

	public boolean isGroup(KeyId id) {
		return this.content.get().groups().contains(id);
	}

	private Content load() {
		Content content = new Content(new HashMap<>(), new HashSet<>());
		JsonFactory json = new JsonFactory();
		try {
			for (Resource resource : new PathMatchingResourcePatternResolver(this.classLoader).getResources(LOCATION)) {
				try (JsonParser parser = json.createParser(ObjectReadContext.empty(),
						resource.getContentAsByteArray())) {
					read(parser, content);
				}
				catch (JacksonException ex) {
					logger.debug("Skipping malformed " + resource, ex);
				}
			}
		}
		catch (IOException ex) {
			logger.debug("Cannot read configuration metadata", ex);
		}
		return content;
	}

	private static void read(JsonParser parser, Content content) {
		parser.nextToken();
		for (String section = parser.nextName(); section != null; section = parser.nextName()) {
			if (parser.nextToken() != JsonToken.START_ARRAY || section.equals("hints")) {
				parser.skipChildren();
				continue;
			}
			while (parser.nextToken() == JsonToken.START_OBJECT) {
				Map<String, String> fields = new HashMap<>();
				readFields(parser, "", fields);
				String name = fields.getOrDefault("name", "");
				if (section.equals("groups")) {
					content.groups().add(KeyId.of(name));
				}
				else {
					content.items()
						.merge(KeyId.of(name), new Item(name, fields.get("type"), fields.get("description"),
								fields.get("defaultValue"),
								fields.containsKey("deprecation") || "true".equals(fields.get("deprecated")),
								"error".equals(fields.get("deprecation.level")), fields.get("deprecation.replacement")),
								(first, second) -> first.deprecated() ? second : first);
				}
			}
		}
	}

	private static void readFields(JsonParser parser, String prefix, Map<String, String> fields) {
		for (String field = parser.nextName(); field != null; field = parser.nextName()) {
			JsonToken token = parser.nextToken();
			StringJoiner text = new StringJoiner(",");
			if (token == JsonToken.START_OBJECT) {
				readFields(parser, field + ".", fields);
			}
			else if (token == JsonToken.START_ARRAY) {
				while (parser.nextToken() != JsonToken.END_ARRAY) {
					text.add(parser.skipChildren().getString());
				}
			}
			else {
				text.add(parser.getString());
			}
			fields.put(prefix + field, text.toString());
		}
	}

	private record Content(Map<KeyId, Item> items, Set<KeyId> groups) {

	}

	/**
	 * What the metadata says of one property.
	 *
	 * @param name the name
	 * @param type the Java type
	 * @param description the description
	 * @param defaultValue the default, with commas between the items of a list
	 * @param deprecated whether it should no longer be used
	 * @param removed whether it no longer has any effect
	 * @param replacement the property to use instead
	 */
	public record Item(String name, @Nullable String type, @Nullable String description, @Nullable String defaultValue,
			boolean deprecated, boolean removed, @Nullable String replacement) {

		boolean isAggregate() {
			return this.type == null || this.type.endsWith(">") || this.type.endsWith("[]")
					|| this.type.endsWith("Properties") || this.type.equals("java.lang.Object")
					|| !this.type.startsWith("java.");
		}

	}

}
