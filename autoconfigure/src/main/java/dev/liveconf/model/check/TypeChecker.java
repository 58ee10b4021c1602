package dev.liveconf.model.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.binding.BinderFactory;
import dev.liveconf.model.binding.BuildEffects;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.binding.RandomValues;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.problem.AbandonedException;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.SourceStack;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.TypeMismatchException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.PlaceholderResolutionException;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the problems of one properties type, with the converters and validators that Boot
 * would use.
 * <p>
 * A live type is {@link #build built} for the edit anyway, which checks it. Any other is
 * bound to an instance that is thrown away. If its code might change the running
 * application, not even that is done, and {@link ValueChecks} looks at its values alone.
 * It runs on the caller's thread.
 */
public final class TypeChecker {

	private final BinderFactory binders;

	private final PropertiesInstantiator instantiator;

	private final Supplier<Optional<BeanValidation>> validation;

	TypeChecker(ConfigurableApplicationContext context, PropertiesInstantiator instantiator) {
		this.binders = new BinderFactory(context);
		this.instantiator = instantiator;
		this.validation = SingletonSupplier
			.of(() -> ClassUtils.isPresent("jakarta.validation.Validator", context.getClassLoader())
					? Optional.ofNullable(BeanValidation.create(context)) : Optional.empty());
	}

	/**
	 * Check a type where no application runs, so that its code may be called as start-up
	 * would call it.
	 */
	void checkAsStartupWould(PropertiesType type, ProblemCollector problems) {
		check(type, problems, this.instantiator.canBindAlone(type));
	}

	/**
	 * Check a type that is not built for an edit, changing nothing in the running
	 * application.
	 * @param type the type
	 * @param problems takes the problems
	 * @return whether the checks in its own code, if it has any, were all run
	 */
	public boolean checkHarmlessly(PropertiesType type, ProblemCollector problems) {
		boolean binds = this.instantiator.canBindAloneHarmlessly(type);
		check(type, problems, binds);
		BuildEffects effects = this.instantiator.effects();
		SideEffects ofInit = effects.ofInitMethods(type);
		if (binds) {
			return ofInit.isHarmless() || !ofInit.mayRefuse();
		}
		return !ofInit.mayRefuse() && !effects.ofBinding(type).mayRefuse();
	}

	/**
	 * Return whether the {@code check} command runs all of a type's own code. Any call
	 * that it skips might refuse a value.
	 */
	public boolean isCheckedByCommand(PropertiesType type) {
		return this.instantiator.canBindInACommand(type)
				&& this.instantiator.effects().ofInitMethods(type).isHarmless();
	}

	/**
	 * Check each value of a type by itself, which runs none of the type's code.
	 * @param type the type
	 * @param problems takes the problems
	 */
	public void checkValues(PropertiesType type, ProblemCollector problems) {
		valueChecks(type, problems, type.isValidated()).checkAll();
	}

	private void check(PropertiesType type, ProblemCollector problems, boolean binds) {
		if (!binds) {
			checkValues(type, problems);
		}
		else if (this.instantiator.effects().ofInitMethods(type).isHarmless()) {
			run(type, problems, new CheckedBinding(type, problems, type.isValidated(), new RandomValues()),
					this.instantiator::initializeAlone);
		}
		else {
			bindAlone(type, problems, type.isValidated());
		}
	}

	@Nullable Object bindAlone(PropertiesType type, ProblemCollector problems, boolean validated) {
		return run(type, problems, new CheckedBinding(type, problems, validated, new RandomValues()),
				this.instantiator::bindAlone);
	}

	/**
	 * Have the container build a type's next instance. Init methods run only while the
	 * configuration has no error.
	 * @return the instance, or {@code null} if there are errors
	 */
	public @Nullable Object build(PropertiesType type, ProblemCollector problems, RandomValues randomValues) {
		return run(type, problems, new CheckedBinding(type, problems, type.isValidated(), randomValues),
				this.instantiator::build);
	}

	private @Nullable Object run(PropertiesType type, ProblemCollector problems, CheckedBinding binding,
			BiFunction<PropertiesType, PropertiesInstantiator.Binding, Object> instantiation) {
		try {
			return instantiation.apply(type, binding);
		}
		catch (RuntimeException ex) {
			// A @Value that cannot be injected has been reported at its key.
			boolean reported = ex.getCause() instanceof PlaceholderResolutionException
					|| ex.getCause() instanceof TypeMismatchException;
			if (!AbandonedException.isCauseOf(ex) && !(reported && problems.hasErrors())) {
				new BindFailures(problems).addBrokenRule(type.prefix().toString(), problems.reason(ex));
			}
		}
		// The binder gives up on a list or a bean at its first bad value.
		if (!binding.succeeded) {
			valueChecks(type, problems, false).checkConversions();
		}
		return null;
	}

	private ValueChecks valueChecks(PropertiesType type, ProblemCollector problems, boolean validated) {
		SourceStack stack = problems.values().stack();
		return new ValueChecks(type, problems, this.binders.binder(stack.adapters(), stack.placeholders()),
				validated ? this.validation.get().orElse(null) : null);
	}

	private final class CheckedBinding implements PropertiesInstantiator.Binding {

		private final PropertiesType type;

		private final ProblemCollector problems;

		private final boolean validated;

		private final RandomValues randomValues;

		private boolean succeeded;

		CheckedBinding(PropertiesType type, ProblemCollector problems, boolean validated, RandomValues randomValues) {
			this.type = type;
			this.problems = problems;
			this.validated = validated;
			this.randomValues = randomValues;
		}

		@Override
		public Object create() {
			return bind((binder, handler) -> binder.bindOrCreate(this.type.annotation().prefix(), this.type.bindable(),
					handler));
		}

		@Override
		public void bind(Object instance, UnaryOperator<BindHandler> handlers) {
			bind((binder, handler) -> binder.bind(this.type.annotation().prefix(),
					this.type.bindable().withExistingValue(instance), handlers.apply(handler)));
		}

		private Object bind(BiFunction<Binder, BindHandler, Object> binding) {
			SourceStack stack = this.problems.values().stack();
			List<ConfigurationPropertySource> sources = new ArrayList<>(stack.adapters());
			sources.addAll(this.randomValues.defaults());
			BinderFactory binders = TypeChecker.this.binders;
			BindFailures failures = new BindFailures(this.problems);
			BindHandler handler = binders.handler(this.type, (parent) -> new CollectingBindHandler(parent, failures,
					this.type, binders.sharedValidator(), (instance, key) -> validate(instance, key, failures)));
			int before = this.problems.count();
			Object bound = binding.apply(binders.binder(sources, stack.placeholders()),
					this.randomValues.handler(handler));
			this.succeeded = bound != null && this.problems.count() == before;
			if (bound == null || this.problems.hasErrors()) {
				throw new AbandonedException();
			}
			return bound;
		}

		private void validate(Object instance, KeyPath key, BindFailures failures) {
			if (this.validated) {
				TypeChecker.this.validation.get()
					.ifPresent((validation) -> validation.validate(instance, key,
							this.problems.values().stack().types(), failures));
			}
		}

		@Override
		public void injected(Object instance) {
			this.randomValues.restoreFields(instance);
		}

	}

}
