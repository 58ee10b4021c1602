package dev.liveconf.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.model.problem.Expectations;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;
import org.jspecify.annotations.Nullable;

/**
 * What a key's type and metadata say of it.
 */
record OptionHelp(String name, String type, @Nullable String defaultValue, List<String> constraints,
		@Nullable String description) {

	static OptionHelp of(PropertyOption option, KeyRows rows) {
		ConfigurationMetadata.Item item = rows.metadata(option.id());
		String defaultValue = option.defaultValue();
		defaultValue = (defaultValue == null && item != null) ? item.defaultValue() : defaultValue;
		TypeShape shape = option.target().shape();
		List<String> constraints = new ArrayList<>(option.constraints());
		if (shape.innermost().raw().isEnum()) {
			constraints.add("one of " + String.join(", ", Expectations.choices(shape.innermost().raw())));
		}
		if (shape.innermost().isSealed()) {
			constraints.add("each has a type: " + shape.innermost()
				.subtypes()
				.entrySet()
				.stream()
				.map((subtype) -> subtype.getKey() + subtype.getValue()
					.properties()
					.values()
					.stream()
					.map(BindableProperty::name)
					.collect(Collectors.joining(", ", " (", ")"))
					.replace(" ()", ""))
				.collect(Collectors.joining(", ")));
		}
		return new OptionHelp(option.name(), KeyRows.typeName(shape),
				(defaultValue != null) ? rows.hideIfSecret(option, defaultValue) : null, constraints,
				rows.description(option.id()));
	}

	/**
	 * Return the default as a file would have it, a number or boolean where it reads as
	 * one, unless it is secret.
	 */
	@Nullable Object typedDefault(TypeShape shape) {
		if (this.defaultValue == null || this.defaultValue.equals(SecretPolicy.MASK)) {
			return null;
		}
		return (shape.raw() == String.class) ? this.defaultValue : Quoting.typed(this.defaultValue);
	}

	/**
	 * Return a type's name without packages.
	 */
	static String shortName(String type) {
		return type.replaceAll("[\\w.$]+[.$]", "");
	}

}
