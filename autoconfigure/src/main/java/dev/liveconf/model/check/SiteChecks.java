package dev.liveconf.model.check;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.problem.Expectations;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.usage.ConvertedValues;
import dev.liveconf.model.usage.PlaceholderSite;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import dev.liveconf.model.values.SourceEntry;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.CustomEditorConfigurer;
import org.springframework.beans.factory.config.PlaceholderConfigurerSupport;
import org.springframework.boot.autoconfigure.context.PropertyPlaceholderAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.expression.ParserContext;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.datetime.standard.DurationFormatterUtils;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.TaskManagementConfigUtils;
import org.springframework.scheduling.support.CronExpression;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Checks that each {@code @Value} and each schedule would get a value that it can use. It
 * evaluates no SpEL expression, and converts only where that has no effect.
 */
final class SiteChecks {

	private final ConfigurableListableBeanFactory beanFactory;

	private final ReaderIndex readers;

	SiteChecks(ConfigurableListableBeanFactory beanFactory, ReaderIndex readers) {
		this.beanFactory = beanFactory;
		this.readers = readers;
	}

	/**
	 * Check every site or, in a reload, those whose text it changes.
	 */
	void check(ProblemCollector problems) {
		for (PlaceholderSite site : this.readers.sites()) {
			TypeDescriptor target = site.target();
			Scheduled schedule = site.schedule();
			if ((target == null && (schedule == null || !isScheduling())) || !isChanged(site.expression(), problems)
					|| !resolves(site, problems)) {
				continue;
			}
			if (target != null) {
				checkConversion(site, target, problems);
			}
			else if (schedule != null) {
				checkSchedule(site, schedule, problems);
			}
		}
	}

	private boolean isScheduling() {
		return this.beanFactory
			.containsBeanDefinition(TaskManagementConfigUtils.SCHEDULED_ANNOTATION_PROCESSOR_BEAN_NAME);
	}

	private static boolean isChanged(String expression, ProblemCollector problems) {
		return problems.running() == problems.values() || !problems.running()
			.stack()
			.resolve(expression)
			.text()
			.equals(problems.values().stack().resolve(expression).text());
	}

	private boolean resolves(PlaceholderSite site, ProblemCollector problems) {
		ResolvedText resolved = problems.values().stack().resolve(site.expression());
		ResolvedText.Fault fault = resolved.fault();
		String culprit = resolved.culprit();
		if (fault == null) {
			return true;
		}
		boolean unresolved = fault == ResolvedText.Fault.UNRESOLVED;
		if (unresolved && (problems.mayBeUnread(KeyNames.ofVariable(culprit)) || ignoresUnresolved())) {
			return false;
		}
		Severity severity = (unresolved && mayDoWithout(site)) ? Severity.WARNING : Severity.ERROR;
		EffectiveValue faulty = valuesOf(resolved, problems.values())
			.filter((value) -> value.resolved() != null && value.resolved().fault() != null)
			.findFirst()
			.orElse(null);
		if (faulty == null) {
			EffectiveValue former = problems.running().find(culprit);
			problems.add(severity, (former != null) ? ConfigOrigin.named(former.winner().origin().label()) : null,
					culprit, culprit + " is required by " + site.name() + ", but is not set",
					Objects.requireNonNullElse(problems.respelling(culprit),
							"Set it in a config file, or as the environment variable "
									+ problems.values().stack().variableFor(culprit) + "."));
		}
		else if (severity == Severity.ERROR && problems.markUnusable(faulty.id())) {
			PlaceholderProblems.add(problems, faulty, fault, culprit, severity);
		}
		return false;
	}

	private boolean ignoresUnresolved() {
		try {
			// No key has this name.
			return this.readers.isComplete() && this.beanFactory.resolveEmbeddedValue("${liveconf.never-set}") != null;
		}
		catch (IllegalArgumentException ex) {
			return false;
		}
	}

	/**
	 * Return whether the application may get by although a key is not set: something may
	 * still supply it, or the bean may never be asked for.
	 */
	private boolean mayDoWithout(PlaceholderSite site) {
		String[] configurers = this.beanFactory.getBeanNamesForType(PlaceholderConfigurerSupport.class, false, false);
		if (this.readers.isComplete()) {
			return configurers.length > 1;
		}
		BeanDefinition definition = this.beanFactory.getMergedBeanDefinition(site.beanName());
		return definition.isLazyInit() || definition.isPrototype() || this.readers.mayYetAddKeys()
				|| Stream.of(configurers)
					.map((name) -> BeanClasses.declaring(this.beanFactory, name))
					.anyMatch((type) -> type != PropertyPlaceholderAutoConfiguration.class);
	}

	private void checkConversion(PlaceholderSite site, TypeDescriptor declared, ProblemCollector problems) {
		TypeDescriptor target = PlaceholderSite.valueType(declared);
		TypeShape shape = TypeShape.of(target.getResolvableType());
		if (ConvertedValues.convertsHarmlessly(shape)) {
			check(site, site.expression(), problems, (text) -> Expectations.of(target.getResolvableType(), text),
					(text) -> this.beanFactory.getTypeConverter().convertIfNecessary(text, target.getType(), target));
		}
	}

	private void checkSchedule(PlaceholderSite site, Scheduled schedule, ProblemCollector problems) {
		UnaryOperator<String> resolver = (text) -> problems.values().stack().resolve(text).text();
		String all = String.join("", schedule.cron(), schedule.fixedDelayString(), schedule.fixedRateString(),
				schedule.initialDelayString());
		if (Stream.of(schedule.cron(), schedule.fixedDelayString(), schedule.fixedRateString())
			.map(resolver)
			.filter(StringUtils::hasLength)
			.count() > 1) {
			report(site, problems.values().stack().resolve(site.expression()),
					"needs only one of a cron expression, a delay and a rate", problems);
		}
		// One of them may be empty if another says when to run.
		boolean mayBeEmpty = !resolver.apply(all).isEmpty() || schedule.fixedDelay() >= 0 || schedule.fixedRate() >= 0
				|| schedule.initialDelay() >= 0;
		UnaryOperator<Consumer<String>> unlessEmpty = (parser) -> (text) -> {
			if (!text.isEmpty() || !mayBeEmpty) {
				parser.accept(text);
			}
		};
		check(site, schedule.cron(), problems, (text) -> "a cron expression such as \"0 30 2 * * *\", or \"-\"",
				unlessEmpty.apply((text) -> Assert.isTrue(
						text.equals(Scheduled.CRON_DISABLED) || CronExpression.isValidExpression(text),
						"not a cron expression")));
		check(site, schedule.zone(), problems, (text) -> "a time zone such as Europe/Berlin",
				unlessEmpty.apply(StringUtils::parseTimeZoneString));
		Function<String, Duration> parser = (text) -> DurationFormatterUtils.detectAndParse(text,
				DurationFormat.Unit.fromChronoUnit(schedule.timeUnit().toChronoUnit()));
		check(site, schedule.initialDelayString(), problems, (text) -> "a duration such as 30s",
				unlessEmpty.apply((text) -> Objects.requireNonNull(parser.apply(text))));
		for (String period : List.of(schedule.fixedDelayString(), schedule.fixedRateString())) {
			check(site, period, problems, (text) -> "a positive duration such as 30s", unlessEmpty
				.apply((text) -> Assert.isTrue(parser.apply(text).compareTo(Duration.ZERO) > 0, "not positive")));
		}
	}

	/**
	 * Check one expression.
	 * @param needed words what a text should have been
	 * @param parser throws for a text that the site cannot use
	 */
	private void check(PlaceholderSite site, String expression, ProblemCollector problems, UnaryOperator<String> needed,
			Consumer<String> parser) {
		ResolvedText resolved = problems.values().stack().resolve(expression);
		if (!expression.contains("${") || resolved.varies()) {
			return;
		}
		if (resolved.text().contains("#{")) {
			if (expression.contains("#{") && !parses(resolved.text())) {
				report(site, resolved, "needs text that fits into its expression", problems);
			}
			return;
		}
		try {
			parser.accept(resolved.text());
		}
		catch (RuntimeException ex) {
			report(site, resolved, "needs " + needed.apply(resolved.text()), problems);
		}
	}

	private static boolean parses(String template) {
		try {
			return new SpelExpressionParser().parseExpression(template, ParserContext.TEMPLATE_EXPRESSION) != null;
		}
		catch (org.springframework.expression.ParseException ex) {
			return false;
		}
	}

	private void report(PlaceholderSite site, ResolvedText resolved, String needs, ProblemCollector problems) {
		Severity severity = mayConvertOtherwise() ? Severity.WARNING : Severity.ERROR;
		String hint = "It is read by " + site.name() + ".";
		EffectiveValue whole = valuesOf(resolved, problems.values())
			.filter((value) -> value.text().equals(resolved.text()))
			.findFirst()
			.orElse(null);
		if (whole != null) {
			if (problems.markUnusable(whole.id())) {
				problems.add(severity, whole, needs + problems.butIs(whole), hint);
			}
			return;
		}
		String key = resolved.keys()
			.stream()
			.filter((each) -> isChanged("${" + each + "}", problems))
			.findFirst()
			.orElse(site.name());
		SourceEntry entry = problems.values().stack().find(key);
		problems.add(severity, (entry != null) ? entry.origin() : null, key,
				key + " gives a value that cannot be used: " + site.name() + " " + needs, null);
	}

	/**
	 * Before the beans exist, the application's own conversions are not in place.
	 */
	private boolean mayConvertOtherwise() {
		return !this.readers.isComplete()
				&& (this.beanFactory.containsBean(ConfigurableApplicationContext.CONVERSION_SERVICE_BEAN_NAME)
						|| this.beanFactory.getBeanNamesForType(CustomEditorConfigurer.class, false, false).length > 0);
	}

	private static Stream<EffectiveValue> valuesOf(ResolvedText resolved, EffectiveValues values) {
		return resolved.keys()
			.stream()
			.map(values.stack()::find)
			.filter(Objects::nonNull)
			.map((entry) -> values.get(entry.id()))
			.filter(Objects::nonNull);
	}

}
