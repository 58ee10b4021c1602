package dev.liveconf.model.code;

import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.Timer;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

import dev.liveconf.Secret;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.ObjectCopies;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.unit.DataSize;

/**
 * The parts of the JDK that change nothing but the objects they are given, and the values
 * that cannot be changed at all.
 */
final class HarmlessLibraryCode {

	private static final Set<String> PACKAGES = Set.of("java.lang", "java.math", "java.nio.charset", "java.text",
			"java.time", "java.time.format", "java.time.temporal", "java.util", "java.util.concurrent.atomic",
			"java.util.function", "java.util.regex", "java.util.stream");

	private static final Set<Class<?>> OTHER_CLASSES = Set.of(URI.class, Path.class, Paths.class, TimeUnit.class,
			ConcurrentMap.class, ConcurrentHashMap.class, CopyOnWriteArrayList.class, CopyOnWriteArraySet.class);

	/**
	 * Of these classes, only the listed methods are harmless.
	 */
	private static final Map<Class<?>, Set<String>> EXCEPTIONS = Map.of(System.class,
			Set.of("arraycopy", "currentTimeMillis", "getProperty", "getenv", "lineSeparator", "nanoTime"),
			Thread.class, Set.of("currentThread", "getStackTrace"), Runtime.class,
			Set.of("getRuntime", "availableProcessors", "maxMemory"), Class.class,
			Set.of("getName", "getSimpleName", "isInstance", "isArray", "cast"), File.class,
			Set.of("<init>", "getName", "getPath", "isAbsolute"), ClassLoader.class, Set.of(), ProcessBuilder.class,
			Set.of(), ThreadLocal.class, Set.of(), Timer.class, Set.of(), ServiceLoader.class, Set.of());

	private static final List<Class<?>> IMMUTABLE = List.of(String.class, Boolean.class, Character.class, Byte.class,
			Short.class, Integer.class, Long.class, Float.class, Double.class, BigDecimal.class, BigInteger.class,
			Enum.class, Class.class, Pattern.class, Charset.class, Locale.class, URI.class, UUID.class, Path.class,
			Temporal.class, TemporalAmount.class, ZoneId.class, DateTimeFormatter.class, DataSize.class, MimeType.class,
			Secret.class);

	/**
	 * A line in the log is no trace in the application. These libraries are optional.
	 */
	private static final Set<String> LOGS = Set.of("java.io.PrintStream", "java.lang.System$Logger",
			"java.util.logging.Level", "java.util.logging.Logger", "org.apache.commons.logging.Log",
			"org.apache.commons.logging.LogFactory", "org.apache.logging.log4j.LogManager",
			"org.apache.logging.log4j.Logger", "org.slf4j.Logger", "org.slf4j.LoggerFactory");

	private HarmlessLibraryCode() {
	}

	static boolean isLog(Class<?> type) {
		return LOGS.contains(type.getName());
	}

	static boolean isHarmless(Class<?> jdkClass, String method) {
		if (EXCEPTIONS.containsKey(jdkClass)) {
			return EXCEPTIONS.get(jdkClass).contains(method);
		}
		return !method.equals("setDefault") && !method.equals("printStackTrace")
				&& (PACKAGES.contains(jdkClass.getPackageName()) || OTHER_CLASSES.contains(jdkClass));
	}

	/**
	 * Return whether code that reads a static field can change nothing through it.
	 */
	static boolean holdsNothingMutable(@Nullable Field field) {
		if (field == null) {
			return false;
		}
		// The compiler's tables for a switch are synthetic, and so is an enum's array of
		// constants.
		if (field.getType().isPrimitive() || field.isSynthetic() || isLog(field.getType())
				|| IMMUTABLE.stream().anyMatch((type) -> type.isAssignableFrom(field.getType()))) {
			return true;
		}
		return Modifier.isFinal(field.getModifiers()) && Modifier.isStatic(field.getModifiers())
				&& field.trySetAccessible() && isImmutable(ReflectionUtils.getField(field, null));
	}

	private static boolean isImmutable(@Nullable Object value) {
		if (value == null || IMMUTABLE.stream().anyMatch((type) -> type.isInstance(value))) {
			return true;
		}
		if (value.getClass().isArray()) {
			return ObjectUtils.isEmpty(value);
		}
		if (ApplicationCode.isJdk(value.getClass())) {
			Object content = (value instanceof Map<?, ?> map) ? map.values() : value;
			return !ObjectCopies.isContainer(value) && content instanceof Collection<?> items
					&& items.stream().allMatch(HarmlessLibraryCode::isImmutable);
		}
		// Such as a Kotlin companion object.
		AtomicBoolean stateless = new AtomicBoolean(true);
		ReflectionUtils.doWithFields(value.getClass(), (field) -> stateless.set(false),
				(field) -> !Modifier.isStatic(field.getModifiers()));
		return stateless.get() && !value.getClass().isHidden();
	}

}
