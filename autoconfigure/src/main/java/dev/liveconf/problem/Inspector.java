package dev.liveconf.problem;

import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.binding.BinderFactory;
import dev.liveconf.binding.Blueprints;
import dev.liveconf.binding.KeyTarget;
import dev.liveconf.binding.PropertiesType;
import dev.liveconf.binding.Shape;
import dev.liveconf.snapshot.EffectiveValue;
import dev.liveconf.snapshot.SourceStack;
import dev.liveconf.source.KeyPath;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.annotation.Validated;

/**
 * Finds everything that is wrong with a configuration, changing nothing.
 */
public final class Inspector {

	private final BinderFactory binders;

	private final Blueprints blueprints;

	private final Supplier<Optional<BeanValidation>> validation;

	private final UnknownKeys unknownKeys;

	private final KeyUsage usage;

	private final Metadata metadata;

	/**
	 * Create an inspector.
	 * @param context the context with the converters and validators
	 * @param blueprints makes the instances to bind
	 * @param askedKeys the keys that something has looked up in the environment
	 */
	public Inspector(ConfigurableApplicationContext context, Blueprints blueprints, Set<String> askedKeys) {
		this.binders = new BinderFactory(context);
		this.blueprints = blueprints;
		this.validation = SingletonSupplier
			.of(() -> ClassUtils.isPresent("jakarta.validation.Validator", context.getClassLoader())
					? Optional.ofNullable(BeanValidation.create(context)) : Optional.empty());
		this.metadata = new Metadata(context.getClassLoader());
		this.usage = new KeyUsage(context.getBeanFactory(), askedKeys);
		this.unknownKeys = new UnknownKeys(this.metadata, this.usage);
	}

	public Metadata metadata() {
		return this.metadata;
	}

	/**
	 * Check every type and every key.
	 */
	public void inspectAll(Problems problems) {
		inspectValues(problems);
		problems.values().stack().types().forEach((type) -> bind(type, problems, UnaryOperator.identity()));
		inspectKeys(problems);
	}

	/**
	 * Check the placeholders, and the rules for checking.
	 */
	public void inspectPlaceholders(Problems problems) {
		BindException badRules = problems.values().rules().failure();
		if (badRules != null) {
			new BindFailures(problems, true).add(badRules);
		}
		PlaceholderProblems.find(problems, this.usage, false);
	}

	/**
	 * Check what can be wrong with a value whatever takes it. Call this before binding.
	 */
	public void inspectValues(Problems problems) {
		inspectPlaceholders(problems);
		Binder binder = problems.values().stack().binder();
		for (EffectiveValue level : problems.values().under("logging.level")) {
			if (!level.id().equals("logging.level")) {
				convert(binder, level, Bindable.of(LogLevel.class), problems);
			}
		}
	}

	/**
	 * Check for keys that nothing takes. Call this after binding.
	 */
	public void inspectKeys(Problems problems) {
		this.unknownKeys.find(problems);
	}

	/**
	 * Bind and validate a new instance of a type. Of a type that must not be built twice,
	 * only the values are checked.
	 * @param type the type
	 * @param problems the configuration, and where its problems go
	 * @param customizer wraps the bind handler
	 * @return the instance, or {@code null} if there is none or it is invalid
	 */
	public @Nullable Object bind(PropertiesType type, Problems problems, UnaryOperator<BindHandler> customizer) {
		return bind(type, problems, customizer, type.bindable().getAnnotation(Validated.class) != null);
	}

	/**
	 * Bind a type outside any application. Its constraints are checked whether or not it
	 * asks for that, and an unresolved placeholder is an error.
	 */
	public @Nullable Object bindAlone(PropertiesType type, Problems problems) {
		PlaceholderProblems.find(problems, this.usage, true);
		return bind(type, problems, UnaryOperator.identity(), true);
	}

	private @Nullable Object bind(PropertiesType type, Problems problems, UnaryOperator<BindHandler> customizer,
			boolean validated) {
		SourceStack stack = problems.values().stack();
		Binder binder = this.binders.binder(stack.adapters(), stack.placeholders());
		BindFailures failures = new BindFailures(problems, this.blueprints.isFaithful(type));
		BiConsumer<Object, KeyPath> constraints = (instance,
				key) -> (validated ? this.validation.get() : Optional.<BeanValidation>empty())
					.ifPresent((validation) -> validation.validate(instance, key, stack.types(), failures));
		BindHandler handler = customizer.apply(this.binders.handler(type, (parent) -> new CollectingBindHandler(parent,
				failures, type, this.binders.sharedValidator(), constraints)));
		int before = problems.count();
		Object instance = null;
		try {
			instance = instantiate(type, binder, handler, stack);
		}
		catch (RuntimeException ex) {
			failures.addBrokenRule(type.prefix().toString(), problems.reason(ex));
		}
		if (instance != null && problems.count() == before) {
			return instance;
		}
		// The binder gives up on a list or a bean at its first bad value.
		if (!type.annotation().ignoreInvalidFields()) {
			convertEach(type, binder, problems);
		}
		return null;
	}

	/**
	 * Report that an instance refused its values after they were bound.
	 */
	public void addFailure(PropertiesType type, Exception failure, Problems problems) {
		new BindFailures(problems, true).addBrokenRule(type.prefix().toString(), problems.reason(failure));
	}

	private @Nullable Object instantiate(PropertiesType type, Binder binder, BindHandler handler, SourceStack stack) {
		String prefix = type.annotation().prefix();
		if (type.isValueObject()) {
			return binder.bindOrCreate(prefix, type.bindable(), handler);
		}
		Object instance = this.blueprints.newInstance(type, (text) -> stack.resolve(text).text());
		if (instance != null) {
			binder.bind(prefix, type.bindable().withExistingValue(instance), handler);
		}
		return instance;
	}

	private static void convertEach(PropertiesType type, Binder binder, Problems problems) {
		for (EffectiveValue value : problems.values().under(type.prefixId())) {
			for (KeyTarget target : value.targets()) {
				Shape shape = (target.shape().kind() == Shape.Kind.LIST) ? target.shape().element() : target.shape();
				if (target.type() == type && shape.kind() == Shape.Kind.VALUE) {
					convert(binder, value, target.asBindable(), problems);
				}
			}
		}
	}

	private static void convert(Binder binder, EffectiveValue value, Bindable<?> target, Problems problems) {
		try {
			binder.bind(value.winner().name(), target);
		}
		catch (BindException ex) {
			new BindFailures(problems, true).add(ex);
		}
	}

}
