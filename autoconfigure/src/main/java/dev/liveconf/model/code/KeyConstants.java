package dev.liveconf.model.code;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.EffectiveValue;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.PropertyResolver;
import org.springframework.util.ClassUtils;

/**
 * What the application's bytecode may ask the {@code Environment} or a {@code Binder}
 * for, judged by its string constants. It stands in for the reads that are only recorded
 * when beans are created.
 */
public final class KeyConstants {

	/**
	 * Where a constant goes on with something computed: in a concatenation, or a format.
	 */
	private static final Pattern COMPUTED = Pattern.compile("[\u0001%]");

	/**
	 * A placeholder, or a key that a SpEL expression asks for, anywhere among a class's
	 * texts.
	 */
	private static final Pattern IN_ANNOTATION = Pattern.compile("(?:\\$\\{|nvironment\\['|Property\\(')([\\w.-]+)");

	private final Deque<String> pending = new ArrayDeque<>();

	private final Set<KeyId> ids = new HashSet<>();

	private final Set<String> beginnings = new HashSet<>();

	private final Set<KeyId> annotated = new HashSet<>();

	private final @Nullable ClassLoader classLoader;

	private boolean readsKeys;

	private boolean addsKeys;

	private KeyConstants(@Nullable ClassLoader classLoader) {

		this.classLoader = classLoader;
	}

	/**
	 * Read the application's beans, and all of its code that they reach.
	 */
	public static KeyConstants of(ConfigurableListableBeanFactory beanFactory, ApplicationCode application) {
		KeyConstants constants = new KeyConstants(beanFactory.getBeanClassLoader());
		for (String name : beanFactory.getBeanDefinitionNames()) {
			Stream.of(BeanClasses.of(beanFactory, name), BeanClasses.declaring(beanFactory, name))
				.filter(Objects::nonNull)
				.forEach((type) -> constants.pending.add(type.getName()));
		}
		Set<String> seen = new HashSet<>();
		for (String name = constants.pending.poll(); name != null; name = constants.pending.poll()) {
			Class<?> type = (seen.add(name) && application.hasPackageOf(name)) ? constants.load(name) : null;
			if (type != null && application.contains(type)) {
				constants.read(type);
			}
		}
		return constants;
	}

	/**
	 * Return the ids of the keys that one class names in full.
	 */
	public static Set<KeyId> namedBy(Class<?> type) {
		KeyConstants constants = new KeyConstants(type.getClassLoader());
		constants.read(type);
		return constants.named();
	}

	private Set<KeyId> named() {
		return this.readsKeys ? Stream.concat(this.ids.stream(), this.annotated.stream()).collect(Collectors.toSet())
				: this.annotated;
	}

	private void read(Class<?> type) {
		try {
			MethodCode.readAll(type).values().forEach(this::add);
			IN_ANNOTATION.matcher(new String(MethodCode.bytesOf(type), StandardCharsets.ISO_8859_1))
				.results()
				.forEach((match) -> this.annotated.add(KeyId.of(match.group(1))));
		}
		catch (IOException | IllegalArgumentException ex) {
			LogFactory.getLog(KeyConstants.class).trace("Cannot read the code of " + type, ex);
		}
		if (type.getSuperclass() != null) {
			this.pending.add(type.getSuperclass().getName());
		}
	}

	private @Nullable Class<?> load(String className) {
		try {
			return ClassUtils.forName(className, this.classLoader);
		}
		catch (ClassNotFoundException | LinkageError ex) {
			return null;
		}
	}

	/**
	 * Return whether the code reads keys, and has this one as a constant.
	 */
	public boolean names(EffectiveValue value) {
		return value.isReadBy(this.annotated) || (this.readsKeys && value.isReadBy(this.ids));
	}

	/**
	 * Return whether the code reads keys, and has a constant that this one starts with.
	 */
	public boolean mayRead(EffectiveValue value) {
		return this.readsKeys && (this.ids.stream().anyMatch((id) -> value.id().isAtOrUnder(id))
				|| this.beginnings.stream().anyMatch(value.id().text()::startsWith));
	}

	/**
	 * Return whether the code may add keys to the environment while beans are created.
	 */
	public boolean mayAddKeys() {
		return this.addsKeys;
	}

	private void add(MethodCode code) {
		code.constants().forEach(this::addConstant);
		code.calls().forEach((call) -> addCall(call.ownerName(), call.name()));
		Stream.of(code.staticReads(), code.staticWrites(), code.fieldReads(), code.fieldWrites())
			.flatMap(List::stream)
			.forEach((field) -> this.pending.add(field.ownerName()));
	}

	private void addConstant(String text) {
		if (text.length() < 200 && text.indexOf(' ') < 0) {
			String[] parts = COMPUTED.split(text, 2);
			KeyId id = KeyId.of(parts[0]);
			boolean goesOn = parts.length > 1 || text.endsWith("-") || text.endsWith("_");
			if (goesOn && !id.isRoot()) {
				this.beginnings.add(id.text());
			}
			else if (!id.isRoot()) {
				this.ids.add(id);
			}
		}
	}

	private void addCall(String owner, String method) {
		this.pending.add(owner);
		boolean mayLookUp = method.startsWith("bind") || method.contains("Propert") || method.contains("Placeholders");
		Class<?> type = (mayLookUp && ApplicationCode.isSpring(owner)) ? load(owner) : null;
		this.readsKeys |= type != null && (type == Binder.class || PropertyResolver.class.isAssignableFrom(type)
				|| type.getSimpleName().endsWith("ExtensionsKt"));
		this.addsKeys |= method.equals("getPropertySources")
				|| (owner.equals(System.class.getName()) && method.equals("setProperty"));
	}

}
