package dev.liveconf.model.check;

import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.binding.BinderFactory;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.usage.KeyUsage;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.SourceStack;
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
public final class ConfigChecker {

	private final BinderFactory binders;

	private final PropertiesInstantiator instantiator;

	private final Supplier<Optional<BeanValidation>> validation;

	private final UnknownKeys unknownKeys;

	private final KeyUsage usage;

	/**
	 * Create a checker.
	 * @param context the context with the converters and validators
	 * @param instantiator makes the instances to bind
	 * @param metadata the keys that libraries describe
	 * @param askedKeys the keys that something has looked up in the environment
	 */
	public ConfigChecker(ConfigurableApplicationContext context, PropertiesInstantiator instantiator,
			ConfigurationMetadata metadata, Set<String> askedKeys) {
		this.binders = new BinderFactory(context);
		this.instantiator = instantiator;
		this.validation = SingletonSupplier
			.of(() -> ClassUtils.isPresent("jakarta.validation.Validator", context.getClassLoader())
					? Optional.ofNullable(BeanValidation.create(context)) : Optional.empty());

		this.usage = new KeyUsage(context.getBeanFactory(), askedKeys);
		this.unknownKeys = new UnknownKeys(metadata, this.usage);
	}

	/**
	 * Check every type and every key.
	 */
	public void checkAll(ProblemCollector problems) {
		checkValues(problems);
		problems.values().stack().types().forEach((type) -> bind(type, problems, UnaryOperator.identity()));
		checkKeys(problems);
	}

	/**
	 * Check the placeholders, and liveconf's own properties.
	 */
	public void checkBeforeBinding(ProblemCollector problems) {
		BindException badPolicy = problems.values().policy().failure();
		if (badPolicy != null) {
			new BindFailures(problems, true).add(badPolicy);
		}
		PlaceholderProblems.find(problems, this.usage, false);
	}

	/**
	 * Check what can be wrong with a value whatever takes it. Call this before binding.
	 */
	public void checkValues(ProblemCollector problems) {
		checkBeforeBinding(problems);
		Binder binder = problems.values().stack().binder();
		for (EffectiveValue level : problems.values().under("logging.level")) {
			convert(binder, level, level.id().equals("logging.level") ? Bindable.mapOf(String.class, LogLevel.class)
					: Bindable.of(LogLevel.class), problems);
		}
	}

	/**
	 * Check for keys that nothing takes. Call this after binding.
	 */
	public void checkKeys(ProblemCollector problems) {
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
	public @Nullable Object bind(PropertiesType type, ProblemCollector problems,
			UnaryOperator<BindHandler> customizer) {
		return bind(type, problems, customizer, type.bindable().getAnnotation(Validated.class) != null);
	}

	/**
	 * Bind a type outside any application. Its constraints are checked whether or not it
	 * asks for that, and an unresolved placeholder is an error.
	 */
	public @Nullable Object bindAlone(PropertiesType type, ProblemCollector problems) {
		PlaceholderProblems.find(problems, this.usage, true);
		return bind(type, problems, UnaryOperator.identity(), true);
	}

	private @Nullable Object bind(PropertiesType type, ProblemCollector problems, UnaryOperator<BindHandler> customizer,
			boolean validated) {
		SourceStack stack = problems.values().stack();
		Binder binder = this.binders.binder(stack.adapters(), stack.placeholders());
		BindFailures failures = new BindFailures(problems, this.instantiator.canReproduce(type));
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
	public void addFailure(PropertiesType type, Exception failure, ProblemCollector problems) {
		new BindFailures(problems, true).addBrokenRule(type.prefix().toString(), problems.reason(failure));
	}

	private @Nullable Object instantiate(PropertiesType type, Binder binder, BindHandler handler, SourceStack stack) {
		String prefix = type.annotation().prefix();
		if (type.isValueObject()) {
			return binder.bindOrCreate(prefix, type.bindable(), handler);
		}
		Object instance = this.instantiator.newInstance(type, (text) -> stack.resolve(text).text());
		if (instance != null) {
			binder.bind(prefix, type.bindable().withExistingValue(instance), handler);
		}
		return instance;
	}

	private static void convertEach(PropertiesType type, Binder binder, ProblemCollector problems) {
		for (EffectiveValue value : problems.values().under(type.prefixId())) {
			for (KeyTarget target : value.targets()) {
				TypeShape shape = (target.shape().kind() == TypeShape.Kind.LIST) ? target.shape().element()
						: target.shape();
				if (target.type() == type && shape.kind() == TypeShape.Kind.VALUE) {
					convert(binder, value, target.asBindable(), problems);
				}
			}
		}
	}

	private static void convert(Binder binder, EffectiveValue value, Bindable<?> target, ProblemCollector problems) {
		try {
			binder.bind(value.winner().name(), target);
		}
		catch (BindException ex) {
			new BindFailures(problems, true).add(ex);
		}
	}

}
