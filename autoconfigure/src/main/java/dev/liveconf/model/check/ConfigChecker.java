package dev.liveconf.model.check;

import java.util.function.Supplier;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds everything that is wrong with a configuration, changing nothing. Start-up, a
 * reload and the commands all use it, so they agree.
 * <p>
 * The checks come in three rounds: {@link #checkValues each value}, then
 * {@link TypeChecker each type}, and last {@link #checkKeys the keys} that nothing has
 * taken. None stops at a problem. It keeps no state of a run, so any thread may call.
 */
public final class ConfigChecker {

	private final TypeChecker typeChecker;

	private final UnknownKeys unknownKeys;

	private final ReaderIndex readers;

	private final Supplier<SiteChecks> siteChecks;

	/**
	 * Create a checker.
	 * @param context the context with the converters and validators
	 * @param instantiator makes the instances to bind
	 * @param metadata the keys that libraries describe
	 * @param readers who reads each key
	 */
	public ConfigChecker(ConfigurableApplicationContext context, PropertiesInstantiator instantiator,
			ConfigurationMetadata metadata, ReaderIndex readers) {
		this.typeChecker = new TypeChecker(context, instantiator);

		this.readers = readers;
		this.siteChecks = SingletonSupplier.of(() -> new SiteChecks(context.getBeanFactory(), readers));
		this.unknownKeys = new UnknownKeys(metadata, this.readers);
	}

	/**
	 * Check every type and every key.
	 */
	public void checkAll(ProblemCollector problems) {
		checkValues(problems);
		problems.values().stack().types().forEach((type) -> this.typeChecker.checkAsStartupWould(type, problems));
		checkKeys(problems);
	}

	/**
	 * Check the placeholders, and liveconf's own properties.
	 */
	public void checkBeforeBinding(ProblemCollector problems) {
		BindException badPolicy = problems.values().policy().failure();
		if (badPolicy != null) {
			new BindFailures(problems).add(badPolicy);
		}
		EncodingProblems.findInFiles(problems);
		DecryptionProblems.find(problems, this.readers);
		PlaceholderProblems.find(problems, this.readers, false);
	}

	/**
	 * Check what can be wrong with a value whatever takes it. Call this before binding.
	 */
	public void checkValues(ProblemCollector problems) {
		this.siteChecks.get().check(problems);
		checkBeforeBinding(problems);
		Binder binder = problems.values().stack().binder();
		for (EffectiveValue level : problems.values().under(BootKeys.LOGGING_LEVEL)) {
			ValueChecks.convert(binder, level.winner().name(), level.id().equals(BootKeys.LOGGING_LEVEL)
					? Bindable.mapOf(String.class, LogLevel.class) : Bindable.of(LogLevel.class), problems);
		}
	}

	/**
	 * Check for keys that nothing takes, and values that change on their way. Call this
	 * after binding.
	 */
	public void checkKeys(ProblemCollector problems) {
		this.unknownKeys.find(problems);
		ValueUses uses = new ValueUses(problems.values(), this.readers);
		ChangedValues.find(problems, uses);
		ForeignSyntax.find(problems, uses, this.readers);
		EncodingProblems.findInValues(problems);
	}

	/**
	 * Bind a type outside any application. Its constraints are checked whether or not it
	 * asks for that, and an unresolved placeholder is an error.
	 */
	public @Nullable Object bindStandalone(PropertiesType type, ProblemCollector problems) {
		PlaceholderProblems.find(problems, this.readers, true);
		return this.typeChecker.bindAlone(type, problems, true);
	}

	public TypeChecker typeChecker() {
		return this.typeChecker;
	}

}
