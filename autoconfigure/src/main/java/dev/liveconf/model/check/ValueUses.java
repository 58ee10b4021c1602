package dev.liveconf.model.check;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.usage.PlaceholderSite;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import dev.liveconf.model.values.SourceEntry;
import dev.liveconf.model.values.SourceStack;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds what the values of one configuration are converted to.
 */
final class ValueUses {

	private final EffectiveValues values;

	private final ReaderIndex readers;

	private final Supplier<Map<KeyId, List<Use>>> byPlaceholder = SingletonSupplier.of(this::findPlaceholders);

	ValueUses(EffectiveValues values, ReaderIndex readers) {
		this.values = values;
		this.readers = readers;
	}

	/**
	 * Return a value's uses in properties types.
	 */
	List<Use> bound(EffectiveValue value) {
		return value.targets().stream().map(Use::of).toList();
	}

	/**
	 * Return a value's uses in {@code @Value}, and in the placeholders of other values.
	 * The first call reads the annotations of all beans, so ask only where it matters.
	 */
	List<Use> throughPlaceholders(EffectiveValue value) {
		return this.byPlaceholder.get().getOrDefault(value.id(), List.of());
	}

	private Map<KeyId, List<Use>> findPlaceholders() {
		Map<KeyId, List<Use>> uses = new HashMap<>();
		for (PlaceholderSite site : this.readers.sites()) {
			if (site.target() != null) {
				TypeDescriptor target = PlaceholderSite.valueType(site.target());
				add(site.expression(), new Use(TypeShape.of(target.getResolvableType()),
						List.of(target.getAnnotations()), site.beanName()), uses);
			}
		}
		for (EffectiveValue value : this.values.all()) {
			if (value.resolved() != null) {
				add(value.winner().text(),
						value.targets().isEmpty() ? Use.as(Object.class) : Use.of(value.targets().get(0)), uses);
			}
		}
		return uses;
	}

	private void add(String expression, Use use, Map<KeyId, List<Use>> uses) {
		SourceStack stack = this.values.stack();
		ResolvedText resolved = stack.resolve(expression);
		if (resolved.text().contains("#{")) {
			return;
		}
		for (String key : resolved.keys()) {
			SourceEntry entry = stack.find(key);
			if (entry != null) {
				boolean whole = entry.text().equals(resolved.text());
				uses.computeIfAbsent(entry.id(), (id) -> new ArrayList<>()).add(whole ? use : Use.as(String.class));
			}
		}
	}

	/**
	 * One place that takes a value.
	 *
	 * @param shape what the value becomes
	 * @param annotations the annotations that steer its conversion
	 * @param beanName the bean that takes it, if one does
	 */
	record Use(TypeShape shape, List<Annotation> annotations, @Nullable String beanName) {

		static Use of(KeyTarget target) {
			return new Use(target.shape(), List.of(target.asBindable().getAnnotations()), target.type().beanName());
		}

		static Use as(Class<?> type) {
			return new Use(TypeShape.of(ResolvableType.forClass(type)), List.of(), null);
		}

		/** Return the class of the single values that it takes. */
		Class<?> valueClass() {
			return ClassUtils.resolvePrimitiveIfNecessary(this.shape.innermost().raw());
		}

	}

}
