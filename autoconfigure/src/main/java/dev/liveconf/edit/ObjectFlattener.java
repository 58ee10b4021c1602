package dev.liveconf.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.PlaceholderEscapes;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.source.Limits;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.type.ValueTexts;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/**
 * Takes an object apart into the entries that would bind to it.
 */
final class ObjectFlattener {

	private final List<DocumentEntry> entries = new ArrayList<>();

	private boolean holdsSecret;

	ObjectFlattener(Object object, KeyPath prefix) {
		add(prefix, object, TypeShape.of(ResolvableType.forInstance(object)));
	}

	Document document() {
		return Document.of(this.entries);
	}

	boolean holdsSecret() {
		return this.holdsSecret;
	}

	private void add(KeyPath path, @Nullable Object value, TypeShape declared) {
		Assert.isTrue(path.depth() <= Limits.DEPTH, "The object holds itself, or is nested more than 128 levels deep");
		if (value == null) {
			return;
		}
		TypeShape shape = TypeShape.of(ResolvableType.forClass(ClassUtils.getUserClass(value)));
		String subtype = (path.depth() > 0) ? declared.nameOfSubtype(shape.raw()) : null;
		if (value instanceof Optional<?> optional) {
			add(path, optional.orElse(null), declared);
		}
		else if (value instanceof Map<?, ?> map) {
			map.forEach((key, item) -> add(path.key(ValueTexts.of(key)), item, declared.element()));
		}
		else if (shape.kind() == TypeShape.Kind.LIST) {
			addItems(path, (value instanceof Collection<?> items) ? new ArrayList<>(items)
					: CollectionUtils.arrayToList(value), declared.element());
		}
		else if (subtype == null
				&& (value instanceof Enum || value.getClass().getName().startsWith("sun.") || shape.isValue())) {
			put(path, value);
		}
		else {
			if (subtype != null && !shape.properties().containsKey(Subtypes.KEY)) {
				put(path.key(Subtypes.KEY), subtype);
			}
			shape.properties()
				.values()
				.forEach((property) -> add(path.key(property.name()), property.read(value), property.shape()));
		}
	}

	private void addItems(KeyPath path, List<?> items, TypeShape declared) {
		if (items.isEmpty()) {
			put(path, "");
		}
		for (int i = 0; i < items.size(); i++) {
			add(path.index(i), items.get(i), declared);
		}
	}

	private void put(KeyPath path, Object value) {
		Object written = value;
		if (value instanceof byte[] bytes) {
			written = StringUtils.arrayToCommaDelimitedString(ObjectUtils.toObjectArray(bytes));
		}
		else if (!(value instanceof Number || value instanceof Boolean)) {
			written = PlaceholderEscapes.escape(ValueTexts.of(value));
		}
		this.entries.add(DocumentEntry.of(path, written));
		this.holdsSecret |= value instanceof Secret;
	}

}
